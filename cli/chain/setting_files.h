// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The files that a plugin's settings name: path parameters, and MIDI files in `notes=`.

#pragma once

#include "syntax/settings.h"

/// Makes each path absolute, once its file proves readable, and builds the melody, which is to be
/// freed even on failure. Adds all of the paths to `files`.
bool setting_files_open(Settings* settings, Script* files, Arena* arena, Error* error);

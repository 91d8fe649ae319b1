// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The files that a plugin's settings name: path parameters, and MIDI files in `notes=`.

#pragma once

#include "syntax/settings.h"

/// Makes each path absolute, once its file proves readable, and builds the melody, which is to be
/// freed even on failure.
bool setting_files_open(Settings* settings, Arena* arena, Error* error);

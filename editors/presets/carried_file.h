// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file that a preset names or carries.

#pragma once

#include "presets/preset.h"

/// Chooses the `copy_path` of a preset that has a text, and writes nothing. The file there is
/// called `name`.
void carried_file_place(EditorPreset* preset, const char* name);

/// The path for the plugin, which is empty if the preset has no file. A text goes to the user's
/// cache, unless its own file still has it. NULL if that fails.
const char* carried_file_provide(const EditorPreset* preset);

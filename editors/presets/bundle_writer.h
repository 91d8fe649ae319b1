// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Saves a preset as LV2 hosts do. It appears whole, or nothing changes. Both functions return an
// errno, or 0.

#pragma once

#include "presets/preset.h"

/// Makes a new bundle in the user's folder, under a name that nothing there has.
int bundle_create(const Description* plugin, const EditorPreset* preset);

/// Writes over the preset's `own_file`, and keeps its URI, by which projects know it.
int bundle_replace(const Description* plugin, const EditorPreset* preset);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plugin `sequence` as a stage, with what LV2 gives it no way to tell its host: its length, its
// rate and depth, and whether it can pass full scale together with its input.

#pragma once

#include "engine/stage.h"
#include "sequence/score.h"
#include "syntax/settings.h"

/// Reads the file or preset that the settings name, once their paths are absolute. The score gets
/// no name if there is none, or if it is no regular file, which the plugin refuses.
bool sequence_read_settings(Score* score, const Settings* settings, Error* error);

/// As plugin_stage_new(), but it plays the score, and takes that over even on failure.
Stage* sequence_stage_new(Score score, Settings settings, size_t index, bool live, Error* error);

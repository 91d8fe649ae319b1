// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A plugin as a stage: it loads the plugin's files, moves its controls and plays its notes.

#pragma once

#include "engine/stage.h"
#include "syntax/settings.h"

/// Takes over the settings' melody, even on failure. `chain_index` counts the stages before this
/// one.
Stage* plugin_stage_new(Settings settings, size_t chain_index, Error* error);

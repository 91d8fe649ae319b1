// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and saves presets in ~/.lv2 through lilv, as Ardour and jalv do. Results live in the pool.

#pragma once

#include "driver.h"
#include "rig.h"

typedef struct {
  LilvWorld* world;
  size_t count;
  LilvState* named; ///< The one that was asked for, or NULL
} FoundPresets;

/// What a host that starts now would find.
FoundPresets lilv_finds(const char* name);

/// An editor that shows what lilv reads of the preset.
Driver* as_lilv_loads(const Description* plugin, const char* name);

void save_in_lilv(Rig* rig, LilvWorld* world, const char* name);

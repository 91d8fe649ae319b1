// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs a plugin, and keeps what it sends to its editor.

#pragma once

#include "controls/description.h"
#include "rig.h"

#include <lv2/atom/util.h>

/// Runs one block of each pair of channels, in place. The events last until the next call.
static inline const LV2_Atom_Sequence* run_for_events(Rig* rig, const Description* plugin,
                                                      const Sound* pairs, size_t count) {
  static union {
    LV2_Atom_Sequence events;
    uint64_t room[2048];
  } port;
  port.events.atom.size = plugin->notify_port ? sizeof(port) - sizeof(LV2_Atom) : 0;
  if (plugin->notify_port) {
    instance_connect(rig->instance, plugin->notify_port, &port);
  }
  rig->block = (uint32_t)pairs->frames;
  rig_run_pairs(rig, pairs, pairs, count);
  return &port.events;
}

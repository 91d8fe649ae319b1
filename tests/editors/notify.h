// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs a plugin that has a file, and keeps what it sends to its editor.

#pragma once

#include "controls/description.h"
#include "rig.h"

#include <lv2/atom/util.h>

/// Runs one block in place. The events last until the next call.
static inline const LV2_Atom_Sequence* run_for_events(Rig* rig, const FileParameter* file,
                                                      Sound sound) {
  static union {
    LV2_Atom_Sequence events;
    uint64_t room[2048];
  } port;
  port.events.atom.size = file ? sizeof(port) - sizeof(LV2_Atom) : 0;
  if (file) {
    instance_connect(rig->instance, file->notify_port, &port);
  }
  rig->block = (uint32_t)sound.frames;
  rig_run(rig, sound, sound);
  return &port.events;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the files that implement instance.h share.

#pragma once

#include "base/arena.h"
#include "host/host_features.h"

struct Instance {
  const Plugin* plugin;
  LilvInstance* lilv;
  Features features;
  Arena arena;
  void** buffers; ///< One for each port.
  uint32_t* atom_ports;
  uint32_t atom_port_count;
  LV2_URID chunk_type;
  LV2_URID sequence_type;
  LV2_URID midi_type;
  bool active;
};

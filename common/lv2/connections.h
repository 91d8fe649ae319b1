// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's connections to its host's buffers and control values. Real-time safe.

#pragma once

#include "plugin/core.h"

#include <string.h>

/// Inputs are compared in groups, which is quicker. Places past the last input never change.
enum { CONTROL_GROUP = 4 };

typedef struct {
  const float* source;
  uint32_t bits_seen;
} ControlInput;

typedef struct {
  HostBuffers buffers;
  const void* events_in[2]; ///< Or NULL, like the next
  void* events_out;
  const PluginInfo* info;
  uint32_t input_count;

  // By place.
  ControlInput inputs[MOST_CONTROLS];
  float* meters[MOST_CONTROLS];
} Connections;

/// Takes zeroed memory.
void connections_init(Connections* connections, const PluginInfo* info, const Controls* controls);

/// A control that is not connected keeps its default.
void connections_set(Connections* connections, uint32_t index, void* data);

static inline uint32_t bits_at(const float* value) {
  uint32_t bits = 0;
  memcpy(&bits, value, sizeof(bits));
  return bits;
}

/// Whether the host has written a new value to any control.
static inline bool connections_changed(const Connections* connections) {
  uint32_t difference = 0;
  for (size_t first = 0; first < connections->input_count; first += CONTROL_GROUP) {
    for (size_t i = 0; i < CONTROL_GROUP; ++i) {
      const ControlInput* const input = &connections->inputs[first + i];
      difference |= bits_at(input->source) ^ input->bits_seen;
    }
  }
  return difference != 0;
}

/// Gives the core those values, for a block of `frames`.
void connections_read(Connections* connections, Core* core, uint32_t frames);

/// Gives the host the outputs among the controls.
void connections_write(const Connections* connections, const Controls* controls);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's connections to its host's buffers and control values. Real-time safe.

#pragma once

#include "plugin/core.h"

#include <string.h>

/// Inputs are compared in groups, which is quicker. Slots past the last input never change.
enum { CONTROL_GROUP = 4 };

typedef uint32_t GroupBits __attribute__((vector_size(CONTROL_GROUP * sizeof(uint32_t))));

typedef struct {
  HostBuffers buffers;
  const void* events_in[2]; ///< Or NULL, like the next
  void* events_out;
  const PluginInfo* info;
  uint32_t input_count;

  // By slot.
  const float* sources[MAX_CONTROLS];
  uint32_t bits_seen[MAX_CONTROLS];
  float* meters[MAX_CONTROLS];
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
  GroupBits difference = {0};
  for (size_t first = 0; first < connections->input_count; first += CONTROL_GROUP) {
    const float* const* const sources = connections->sources + first;
    GroupBits seen;
    memcpy(&seen, connections->bits_seen + first, sizeof(seen));
    difference |= seen ^ (GroupBits) {
      bits_at(sources[0]), bits_at(sources[1]), bits_at(sources[2]), bits_at(sources[3])
    };
  }
  uint64_t halves[2];
  memcpy(halves, &difference, sizeof(halves));
  return (halves[0] | halves[1]) != 0;
}

/// Gives the core those values, for a block of `frames`.
void connections_read(Connections* connections, Core* core, uint32_t frames);

/// Gives the host the outputs among the controls.
void connections_write(const Connections* connections, const Controls* controls);

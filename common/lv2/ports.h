// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's connections to its host, and the values on its control ports. Real-time safe.

#pragma once

#include "controls.h"
#include "dsp/mix/audio.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef enum {
  PORT_AUDIO_IN,
  PORT_AUDIO_OUT,
  PORT_EVENTS,
  PORT_METER,
  PORT_NUMBER,
  PORT_INTEGER,
  PORT_TOGGLE,
} PortKind;

/// A row of a table that the build derives from ttl/.
typedef struct {
  PortKind kind;
  uint32_t channel;
  size_t field; ///< The offset in Controls
  float minimum;
  float maximum;
  float fallback;
} PortInfo;

typedef struct {
  const float* source;
  uint32_t bits_seen;
  uint32_t index;
} ControlInput;

typedef struct {
  Audio audio; ///< Here a buffer may be NULL
  const void* events;
  const PortInfo* table;
  uint32_t count;
  uint32_t input_count;
  uint32_t meter_count;
  ControlInput inputs[MOST_PORTS];
  struct {
    float* destination;
    const PortInfo* info;
  } meters[MOST_PORTS];
  uint8_t slots[MOST_PORTS]; ///< Each control's place among the inputs or the meters
  Controls controls;         ///< Always finite and in range
} Ports;

void ports_init(Ports* ports, const PortInfo* table, uint32_t count);

/// A control that is not connected keeps its default.
void ports_connect(Ports* ports, uint32_t index, void* data);

/// Whether the host has written a new value to any control since ports_read().
static inline bool ports_changed(const Ports* ports) {
  uint32_t difference = 0;
  for (uint32_t i = 0; i < ports->input_count; ++i) {
    uint32_t bits = 0;
    memcpy(&bits, ports->inputs[i].source, sizeof(bits));
    difference |= bits ^ ports->inputs[i].bits_seen;
  }
  return difference != 0;
}

/// Brings `controls` up to date: clamped, rounded if whole numbers, and the default for a NaN.
void ports_read(Ports* ports);

/// Gives the host the outputs among `controls`.
void ports_write(const Ports* ports);

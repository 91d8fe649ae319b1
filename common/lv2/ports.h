// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An instance's connections to its host, and the values on its control ports. Real-time safe.

#pragma once

#include "dsp/mix/audio.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/// Inputs are compared in groups, which is quicker. Places past the last input never change.
enum { CONTROL_GROUP = 4, MOST_CONTROLS = 5 * CONTROL_GROUP };

typedef enum {
  PORT_AUDIO_IN,
  PORT_AUDIO_OUT,
  PORT_EVENTS_IN,
  PORT_EVENTS_OUT,
  PORT_NUMBER,
  PORT_ANGLE,
  PORT_SETTING, ///< A number that is not for automation
  PORT_INTEGER,
  PORT_TOGGLE,
  PORT_METER,
} PortKind;

/// A row of a table that the build derives from ttl/.
typedef struct {
  const char* symbol;
  PortKind kind;
  uint32_t place; ///< The audio channel, or the field among the controls, where inputs go first
  float minimum;
  float maximum;
  float fallback;
} PortInfo;

typedef struct {
  const float* source;
  uint32_t bits_seen;
} ControlInput;

typedef struct {
  Audio audio; ///< Here a buffer may be NULL
  bool has_all_audio;
  const void* events_in;
  void* events_out;
  const PortInfo* table;
  uint32_t count;
  uint32_t input_count;
  uint32_t control_count;

  // By place.
  ControlInput inputs[MOST_CONTROLS];
  float* meters[MOST_CONTROLS];
  const PortInfo* infos[MOST_CONTROLS];
  float controls[MOST_CONTROLS]; ///< The plugin's struct of them. Always finite and in range
} Ports;

void ports_init(Ports* ports, const PortInfo* table, uint32_t count);

bool ports_have(const Ports* ports, PortKind kind);

/// Where this control's value is kept, or NULL if there is no such control.
const float* ports_control(const Ports* ports, const char* symbol);

/// A control that is not connected keeps its default.
void ports_connect(Ports* ports, uint32_t index, void* data);

/// Not 0 if the host has written a new value to this input since it was read.
static inline uint32_t ports_changed_bits(const Ports* ports, size_t place) {
  uint32_t bits = 0;
  memcpy(&bits, ports->inputs[place].source, sizeof(bits));
  return bits ^ ports->inputs[place].bits_seen;
}

/// Whether it has done so for any of them.
static inline bool ports_changed(const Ports* ports) {
  uint32_t difference = 0;
  for (size_t first = 0; first < ports->input_count; first += CONTROL_GROUP) {
    for (size_t i = 0; i < CONTROL_GROUP; ++i) {
      difference |= ports_changed_bits(ports, first + i);
    }
  }
  return difference != 0;
}

/// A bit for each of those.
static inline uint32_t ports_changed_places(const Ports* ports) {
  uint32_t places = 0;
  for (uint32_t place = 0; place < ports->input_count; ++place) {
    places |= (uint32_t)(ports_changed_bits(ports, place) != 0) << place;
  }
  return places;
}

/// An input's value: clamped, rounded if a whole number, and the default for a NaN.
float ports_read(Ports* ports, uint32_t place);

/// Brings all of `controls` up to date in that way.
void ports_read_all(Ports* ports);

/// Gives the host the outputs among `controls`.
void ports_write(const Ports* ports);

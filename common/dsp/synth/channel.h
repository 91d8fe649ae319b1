// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a MIDI channel's controllers say, as General MIDI has them. Real-time safe.

#pragma once

#include "dsp/base/midi.h"

#include <stdbool.h>
#include <stdint.h>

/// The registered parameters, by their numbers.
enum {
  PARAMETER_BEND_RANGE = 0,
  PARAMETER_FINE_TUNING = 1,
  PARAMETER_COARSE_TUNING = 2,
  PARAMETER_VIBRATO_RANGE = 5,
  PARAMETER_COUNT,
};

typedef struct {
  uint8_t volume;
  uint8_t expression;
  uint8_t pan;
  uint8_t modulation;
  uint8_t brightness;
  uint8_t pressure;
  uint16_t wheel;
  bool sustain;
  bool sostenuto;
  bool has_bend_range;   ///< Until then the synth's own holds
  bool edits_registered; ///< Whether the last parameter to be chosen was a registered one
  uint8_t parameter_msb;
  uint8_t parameter_lsb;
  uint16_t parameters[PARAMETER_COUNT];
} Channel;

/// As at power-on.
Channel channel_new(void);

/// Ignores a controller that it has no use for.
void channel_control(Channel* channel, uint8_t controller, uint8_t value);

/// For the left or the right, from volume, expression and pan. Both are 1 at first.
float channel_gain(const Channel* channel, int side);

/// How far its notes are moved by the wheel, the tuning, and a `vibrato` between -1 and 1.
double channel_semitones(const Channel* channel, double bend_range, double vibrato);

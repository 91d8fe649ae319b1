// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's filter, as the analogue circuit that it follows. Real-time safe.

#pragma once

#include <stdint.h>

typedef enum {
  FILTER_OFF,
  FILTER_LOW_PASS_12,
  FILTER_LOW_PASS_24,
  FILTER_HIGH_PASS,
  FILTER_BAND_PASS,
} FilterType;

enum { FILTER_MAX_STAGES = 2 };

/// Full resonance halves the first stage's damping this many times, which lifts the cutoff by 27
/// dB. A band-pass keeps its peak at 0 dB, and narrows.
#define FILTER_RESONANCE_HALVINGS 4.5

static inline uint32_t filter_stages(FilterType type) {
  return type == FILTER_OFF ? 0 : type == FILTER_LOW_PASS_24 ? 2 : 1;
}

/// 1 / Q of a two-pole stage with no resonance, at which the filter is a Butterworth.
static inline double filter_damping(FilterType type, uint32_t stage) {
  const double of_four_poles = stage == 0 ? 0.76536686473018 : 1.84775906502257;
  return type == FILTER_LOW_PASS_24 ? of_four_poles : 1.4142135623731;
}

/// For one voice, and for a vector of them.
#define FILTER_STAGE_FIELDS(Number)                                                                \
  Number states[2]; /* Of the band's integrator and the low's */                                   \
  Number changes[2] /* That they have yet to take in */

typedef struct {
  FILTER_STAGE_FIELDS(float);
} FilterStage;

/// The gain at `hz`, as an amplitude. `resonance` is from 0 to 1.
double filter_gain(FilterType type, double cutoff_hz, double resonance, double hz);

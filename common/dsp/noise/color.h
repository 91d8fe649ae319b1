// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The filters that turn white noise into the other colours.

#pragma once

#include "dsp/noise/block_filter.h"

/// Their power changes by 0, -3, -6, +3 and +6 dB an octave.
typedef enum { COLOR_WHITE, COLOR_PINK, COLOR_BROWN, COLOR_BLUE, COLOR_VIOLET, COLOR_COUNT } Color;

/// Holds the slope within 0.1 dB from 20 Hz to 20 kHz, or to 0.45 of a rate below 44.1 kHz.
PolesAndZeros color_design(Color color, double rate);

/// At `w` radians a frame, on a scale of the design's own.
double color_power_at(const PolesAndZeros* design, double w);

/// The ideal slope, as the power of the frequency that the spectrum follows.
static inline double color_exponent(Color color) {
  static const double exponents[COLOR_COUNT] = {0.0, -1.0, -2.0, 1.0, 2.0};
  return exponents[color];
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The filter's coefficients for a cutoff and a resonance. For kernel files.
//
// The bilinear transform bends the scale of frequency: at a quarter of the rate, a low-pass would
// be 4 dB low for each two poles. With W = tan x, though, x^2 is close to W^2 / (1 + a W^2). Put
// into the analogue magnitude, that gives a response of the same order in W, which is built here.

#pragma once

#include "dsp/synth/batch_lanes.h"

/// In octaves above one cycle a frame. The top is 0.47 of the rate.
static const float lowest_cutoff = -16.0f;
static const float highest_cutoff = -1.09f;

/// How the two states change in a frame, and the shares of those changes in the output.
enum { DAMPING, TURN, PULL, BAND_SHARE, LOW_SHARE, COEFFICIENTS };

typedef struct {
  Floats stages[FILTER_MOST_STAGES][COEFFICIENTS];
} Tuning;

ALWAYS_INLINE Tuning tuning_at(FilterType type, uint32_t stages, Floats cutoff, Floats resonance) {
  const Floats x = (float)M_PI * exp2_lanes(clamped(cutoff, lowest_cutoff, highest_cutoff));
  const Floats xx = x * x;
  const Floats cotangent = mul_add(mul_add(xx, splat(15.0f), splat(-420.0f)), xx, splat(945.0f)) /
                           (x * mul_add(xx - 105.0f, xx, splat(945.0f))); // By Pade
  const Floats c = cotangent * cotangent;
  // The root of the `a` that errs least up to a quarter of the rate, and a scale that is exact at
  // the cutoff: (f / cutoff)^2 = scale W^2 / (1 + a W^2).
  const Floats root_a = mul_subtract(xx * xx, splat(0.034f), splat(0.7975f));
  const Floats a = root_a * root_a;
  const Floats scale = a + c;
  Tuning tuning;
#pragma GCC unroll 2
  for (uint32_t stage = 0; stage < stages; ++stage) {
    Floats damping = splat((float)filter_damping(type, stage));
    if (stage == 0) {
      damping *= exp2_lanes(resonance * -(float)FILTER_RESONANCE_HALVINGS);
    }
    // The denominator is 1 + d1 s + d2 s^2.
    const Floats band = damping * damping * scale;
    const Floats d2 = square_root(mul_add(band, a, c * c));
    const Floats d1 = square_root(mul_add(larger(d2 - c, splat(0.0f)), splat(2.0f), band));
    const Floats root_d2 = square_root(d2);
    const Floats pull = 2.0f / (1.0f + d1 + d2);
    const Floats half_g = 0.5f / root_d2;
    Floats* const out = tuning.stages[stage];
    out[DAMPING] = -(1.0f + d1) * pull;
    out[TURN] = root_d2 * pull;
    out[PULL] = pull;
    if (type == FILTER_HIGH_PASS) { // scale s^2
      out[BAND_SHARE] = scale * half_g;
      out[LOW_SHARE] = splat(0.0f);
    } else if (type == FILTER_BAND_PASS) { // sqrt(band) s (1 + sqrt(a) s)
      out[BAND_SHARE] = square_root(band) * root_a * half_g;
      out[LOW_SHARE] = square_root(band) * 0.5f;
    } else { // (1 + sqrt(a) s)^2
      out[BAND_SHARE] = a * half_g;
      out[LOW_SHARE] = root_a + 0.5f;
    }
  }
  return tuning;
}

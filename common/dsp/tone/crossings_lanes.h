// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fits the curves of crossings.h, for kernel files.

#pragma once

#include "dsp/simd/vector.h"
#include "dsp/tone/crossings.h"

/// The curve over the step at `step`, which ends at `end`, times `sign`.
ALWAYS_INLINE void fit_curve(const CurveBasis* basis, const float* step, float end, float sign,
                             float curve[CURVE_TERMS]) {
  enum { SUMS = 3 }; // They take turns, so that none waits for its own last step
  for (uint32_t first = 0; first < CURVE_TERMS; first += LANES) {
    Floats sums[SUMS] = {where(lane_numbers() + first == 0, splat(end))};
#pragma GCC unroll 15
    for (int k = 0; k < CURVE_STEPS; ++k) {
      sums[k % SUMS] =
          mul_add(splat(step[k - CURVE_REACH]), load(basis->terms[k] + first), sums[k % SUMS]);
    }
    store(curve + first, (sums[0] + sums[1] + sums[2]) * sign);
  }
}

/// `end` is how far the later sample lies above the level, and `direction` is 1 or -1.
ALWAYS_INLINE void crossings_add(Crossings* crossings, const float* step, float end,
                                 float direction, float earliest, float latest) {
  const uint32_t index = crossings->count++;
  fit_curve(&crossings->basis, step, end, direction, crossings->curves[index]);
  crossings->earliest[index] = earliest;
  crossings->latest[index] = latest;
}

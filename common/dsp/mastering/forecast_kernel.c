// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The forecast's sums over a tick's samples, and over the drives.

#include "dsp/mastering/forecast.h"
#include "dsp/simd/quads.h"

void KERNEL(forecast_add_tick)(const Forecast* forecast, float power,
                               const float cuts[FORECAST_LEVELS], float* sums) {
  for (size_t drive = 0; drive < FORECAST_DRIVES; drive += LANES) {
    Floats limited = power * load(forecast->drive_powers + drive);
#pragma GCC unroll 3
    for (size_t i = 0; i < FORECAST_LEVELS; ++i) {
      limited *= smaller(cuts[i] * load(forecast->drive_cuts[i] + drive), splat(1.0f));
    }
    store(sums + drive, load(sums + drive) + limited);
  }
}

static inline float sum_of_lanes(Floats x) {
  float sum = 0.0f;
  for (int lane = 0; lane < LANES; ++lane) {
    sum += x[lane];
  }
  return sum;
}

float KERNEL(sum_of_squares)(const float* samples, uint32_t cells) {
  Floats sums = splat(0.0f);
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    sums = mul_add(load(samples + i), load(samples + i), sums);
  }
  return sum_of_lanes(sums);
}

/// In each quad, the sums of the even lanes of `a` and `b`, then those of the odd ones.
static inline Floats fold(Floats a, Floats b) {
  return weave_low(a, b) + weave_high(a, b);
}

float KERNEL(sum_in_fours)(const float* samples, float* sums, uint32_t frames) {
  Floats left_out = splat(0.0f);
  for (size_t i = 0; i < frames / 4; i += LANES) {
    Floats rows[4];
    Floats squares = splat(0.0f);
#pragma GCC unroll 4
    for (size_t k = 0; k < 4; ++k) {
      rows[k] = load_quads(samples + 4 * (i + k), samples + 4 * (i + k + LANES - 4));
      squares = mul_add(rows[k], rows[k], squares);
    }
    const Floats sum = fold(fold(rows[0], rows[2]), fold(rows[1], rows[3]));
    store(sums + i, sum);
    left_out += mul_add(-0.25f * sum, sum, squares);
  }
  return sum_of_lanes(left_out);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The forecast's sums over a tick's samples, and over the drives.

#include "dsp/mastering/forecast.h"
#include "dsp/simd/vector.h"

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

float KERNEL(sum_of_squares)(const float* samples, uint32_t cells) {
  Floats sums = splat(0.0f);
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    sums = mul_add(load(samples + i), load(samples + i), sums);
  }
  float sum = 0.0f;
  for (int lane = 0; lane < LANES; ++lane) {
    sum += sums[lane];
  }
  return sum;
}

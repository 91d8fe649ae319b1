// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What comes before the true-peak detector.

#include "dsp/loudness/true_peak_meter.h"
#include "dsp/simd/vector.h"

Largest KERNEL(true_peak_analysis)(const float* samples) {
  enum { LAST = TRUE_PEAK_CONTEXT + CHUNK - 2 - LANES };
  Floats sample = larger(magnitude(load(samples)), magnitude(load(samples + LAST + 2)));
  Floats bend = {0};
  for (uint32_t i = 0; i < LAST + LANES; i += LANES) {
    const float* const before = samples + min_u32(i, LAST);
    const Floats middle = load(before + 1);
    sample = larger(sample, magnitude(middle));
    bend = larger(bend, magnitude((load(before) - middle) + (load(before + 2) - middle)));
  }
  return (Largest){largest_lane(sample), largest_lane(bend)};
}

void KERNEL(true_peak_take_in)(const float* from, float* to, uint32_t frames) {
  FOR_EACH_VECTOR(
      frames,
      store_some(to + i, clamped(normal_or_zero(load_some(from + i, n)), -1e15f, 1e15f), n));
}

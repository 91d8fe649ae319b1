// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What comes before the true-peak detector.

#include "dsp/loudness/true_peak_meter.h"
#include "dsp/simd/vector.h"

void KERNEL(true_peak_take_in)(const float* from, float* to, uint32_t frames) {
  FOR_EACH_VECTOR(
      frames,
      store_some(to + i, clamped(normal_or_zero(load_some(from + i, n)), -1e15f, 1e15f), n));
}

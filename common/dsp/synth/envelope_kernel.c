// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A voice under its decay or release.

#include "dsp/simd/vector.h"
#include "dsp/synth/envelope.h"

ALWAYS_INLINE void add(const float* powers, Floats floor, Floats height, const float* samples,
                       float* sum, uint32_t n) {
  const Floats gain = mul_add(load_some(powers, n), height, floor);
  store_some(sum, mul_add(gain, load_some(samples, n), load_some(sum, n)), n);
}

void KERNEL(envelope_add_fall)(const float* powers, float floor, float height, const float* samples,
                               float* sum, uint32_t frames) {
  FOR_EACH_VECTOR(frames, add(powers + i, splat(floor), splat(height), samples + i, sum + i, n));
}

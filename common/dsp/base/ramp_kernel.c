// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gains, sums and blends along a ramp.

#include "dsp/base/ramp_lanes.h"

void KERNEL(ramp_scale)(const Ramp* gain, float* samples, uint32_t frames) {
  RampReader gains = ramp_reader(gain);
  FOR_EACH_VECTOR(frames,
                  store_some(samples + i, load_some(samples + i, n) * ramp_read(&gains), n));
}

ALWAYS_INLINE void add(Floats gain, const float* samples, float* sum, uint32_t n) {
  store_some(sum, mul_add(gain, load_some(samples, n), load_some(sum, n)), n);
}

void KERNEL(ramp_add)(const Ramp* gain, const float* samples, float* sum, uint32_t frames) {
  const Ramp ramp = *gain;
  if (ramp.frames_left > 0) {
    RampReader gains = ramp_reader(gain);
    FOR_EACH_VECTOR(frames, add(ramp_read(&gains), samples + i, sum + i, n));
  } else if (ramp.target != 0.0f) {
    FOR_EACH_VECTOR(frames, add(splat(ramp.target), samples + i, sum + i, n));
  }
}

/// Exact at both ends and where the two agree, and finite even if their difference is not.
ALWAYS_INLINE void blend(Floats rounded_share, const float* other, float* samples, uint32_t n) {
  const Floats share = clamped(rounded_share, 0.0f, 1.0f);
  const Floats from = load_some(samples, n);
  const Floats to = load_some(other, n);
  store_some(samples, choose(share == 1.0f, to, mul_add(share, normal_or_zero(to - from), from)),
             n);
}

void KERNEL(ramp_blend)(const Ramp* share, const float* other, float* samples, uint32_t frames) {
  RampReader shares = ramp_reader(share);
  FOR_EACH_VECTOR(frames, blend(ramp_read(&shares), other + i, samples + i, n));
}

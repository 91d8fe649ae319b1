// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/output_stage.h"
#include "dsp/simd/vector.h"

ALWAYS_INLINE void give_out(Floats samples, float* out, Floats* highest, uint32_t n) {
  store_some(out, samples, n);
  *highest = larger(*highest, magnitude(samples));
}

ALWAYS_INLINE Floats apply(const float* samples, const float* gains, Floats* lowest, uint32_t n) {
  const Floats gain = load_some(gains, n);
  *lowest = smaller(*lowest,
                    n == LANES ? gain : choose((Ints)lane_numbers() < (int32_t)n, gain, *lowest));
  return load_some(samples, n) * gain;
}

void KERNEL(output_stage_multiply)(const float* samples, const float* gains, float* out,
                                   Extremes* extremes, uint32_t frames) {
  Floats lowest = splat(extremes->lowest_gain);
  Floats highest = splat(extremes->highest_output);
  FOR_EACH_VECTOR(frames,
                  give_out(apply(samples + i, gains + i, &lowest, n), out + i, &highest, n));
  *extremes = (Extremes){-largest_lane(-lowest), largest_lane(highest)};
}

void KERNEL(output_stage_copy)(const float* samples, float* out, Extremes* extremes,
                               uint32_t frames) {
  Floats highest = splat(extremes->highest_output);
  FOR_EACH_VECTOR(frames, give_out(load_some(samples + i, n), out + i, &highest, n));
  extremes->highest_output = largest_lane(highest);
}

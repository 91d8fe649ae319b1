// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/ramp_lanes.h"
#include "dsp/limiter/limiter.h"

/// The detector's squares must stay finite. Anything this loud gets a gain of 0 in any case.
static const float loudest = 1e15f;

ALWAYS_INLINE void take_in(const float* in, Floats gain, float* untouched, float* driven,
                           uint32_t n) {
  const Floats sample = normal_or_zero(load_some(in, n));
  store_some(untouched, sample, n);
  store_some(driven, clamped(sample * gain, -loudest, loudest), n);
}

static inline Floats eighth_power(Floats x) {
  const Floats fourth = (x * x) * (x * x);
  return fourth * fourth;
}

void KERNEL(limiter_take_in)(const float* in, const InputGain* gain, float* untouched,
                             float* driven, uint32_t frames) {
  const InputGain g = *gain;
  if (g.root.frames_left > 0) {
    FOR_EACH_VECTOR(frames, take_in(in + i, eighth_power(ramp_lanes(&g.root, i)), untouched + i,
                                    driven + i, n));
  } else {
    FOR_EACH_VECTOR(frames, take_in(in + i, splat(g.at_rest), untouched + i, driven + i, n));
  }
}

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

void KERNEL(limiter_apply)(const float* samples, const float* gains, float* out, Extremes* extremes,
                           uint32_t frames) {
  Floats lowest = splat(extremes->lowest_gain);
  Floats highest = splat(extremes->highest_output);
  FOR_EACH_VECTOR(frames,
                  give_out(apply(samples + i, gains + i, &lowest, n), out + i, &highest, n));
  *extremes = (Extremes){-largest_lane(-lowest), largest_lane(highest)};
}

void KERNEL(limiter_copy_out)(const float* samples, float* out, Extremes* extremes,
                              uint32_t frames) {
  Floats highest = splat(extremes->highest_output);
  FOR_EACH_VECTOR(frames, give_out(load_some(samples + i, n), out + i, &highest, n));
  extremes->highest_output = largest_lane(highest);
}

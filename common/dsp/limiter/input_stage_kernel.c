// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/ramp_lanes.h"
#include "dsp/limiter/input_stage.h"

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

void KERNEL(input_stage_copy)(const float* in, const InputGain* gain, float* untouched,
                              float* driven, uint32_t frames) {
  const InputGain g = *gain;
  if (g.root.frames_left > 0) {
    FOR_EACH_VECTOR(frames, take_in(in + i, eighth_power(ramp_lanes(&g.root, i)), untouched + i,
                                    driven + i, n));
  } else {
    FOR_EACH_VECTOR(frames, take_in(in + i, splat(g.at_rest), untouched + i, driven + i, n));
  }
}

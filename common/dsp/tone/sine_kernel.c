// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sines from phases.

#include "dsp/base/ramp_lanes.h"
#include "dsp/tone/sine.h"
#include "dsp/tone/sine_lanes.h"

void KERNEL(sine_fill)(const uint32_t* phases, float* out, uint32_t frames) {
#pragma GCC unroll 2
  for (size_t i = 0; i < frames; i += LANES) {
    store(out + i, sine_lanes(load_words(phases + i)));
  }
}

void KERNEL(sine_add)(const uint32_t* phases, uint32_t harmonic, uint32_t shift, const Ramp* gain,
                      float* sum, uint32_t frames) {
  const Ramp ramp = *gain;
  for (size_t i = 0; i < frames; i += LANES) {
    const Floats sine = sine_lanes(load_words(phases + i) * harmonic + shift);
    const Floats level = ramp_lanes_if(ramp.frames_left > 0, &ramp, i);
    store(sum + i, mul_add(sine, level, load(sum + i)));
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A steady sine, from one exact point of each grain.

#include "dsp/simd/doubles.h"
#include "dsp/tone/sine_lanes.h"
#include "dsp/tone/steady_sine.h"

/// Room for the roundings of a rotation, so that no crest passes the gain.
static const double headroom = 1.0 - 0x1p-23;

static inline Doubles precise_sine(Quadwords phase) {
  // The phase becomes the fraction of a double from 4 to 8, and that is folded to -1..1.
  const Quadwords fraction = (phase - ((uint64_t)QUARTER_CYCLE << 32U)) >> 12U;
  const Doubles quarters = (Doubles)(fraction | (Quadwords)splat_double(4.0));
  const Doubles x = magnitude_of_doubles(quarters - 6.0) - 1.0;
  const Doubles xx = x * x;
  const Doubles low = (double)sine_terms[0] + xx * (double)sine_terms[1];
  const Doubles high = (double)sine_terms[2] + xx * (double)sine_terms[3];
  const Doubles xxxx = xx * xx;
  return x * low + x * xxxx * (high + xxxx * (double)sine_terms[4]);
}

/// Writes `count` points, or a few more, `step` apart on a circle.
static inline void fill_circle(uint64_t phase, uint64_t step, double radius, float* sines,
                               float* cosines, size_t count) {
  Quadwords phases = {0};
  for (size_t lane = 0; lane < DOUBLE_LANES; ++lane) {
    phases[lane] = phase + lane * step;
  }
  for (size_t i = 0; i < count; i += DOUBLE_LANES) {
    store_as_floats(sines + i, radius * precise_sine(phases));
    store_as_floats(cosines + i, radius * precise_sine(phases + ((uint64_t)QUARTER_CYCLE << 32U)));
    phases += DOUBLE_LANES * step;
  }
}

void KERNEL(steady_sine_fill)(SteadySine* restrict sine, const Phasor* phasor, float gain,
                              float* restrict out, uint32_t frames) {
  if (sine->step != phasor->step || sine->cosines[0] == 0.0f) {
    sine->step = phasor->step;
    fill_circle(0, phasor->step, 1.0, sine->sines, sine->cosines, GRAIN);
  }
  float sines[CHUNK / GRAIN];
  float cosines[CHUNK / GRAIN];
  fill_circle(phasor->phase, GRAIN * phasor->step, headroom * (double)gain, sines, cosines,
              frames / GRAIN);
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
#pragma GCC unroll 8
    for (size_t i = 0; i < GRAIN; i += LANES) {
      store(out + grain * GRAIN + i, mul_add(splat(sines[grain]), load(sine->cosines + i),
                                             cosines[grain] * load(sine->sines + i)));
    }
  }
}

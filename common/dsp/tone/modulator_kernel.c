// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/simd/vector.h"
#include "dsp/tone/modulator.h"

/// Under the first, products could be denormal. The second is 24 dB over full scale.
static const float quietest = 1e-12f;
static const float loudest = 16.0f;

static inline Floats mean_of(Floats left, Floats right) {
  const Floats sum =
      clamped(normal_or_zero(left) + normal_or_zero(right), -2.0f * loudest, 2.0f * loudest);
  return 0.5f * where(magnitude(sum) > quietest, sum);
}

void KERNEL(modulator_hear)(Modulator* modulator, const Audio* audio, uint32_t frames) {
  const float* const left = audio->in[0];
  const float* const right = audio->in[1];
  float* const samples = modulator->samples;
  const float* const recent = samples + modulator->frames;
  for (size_t i = 0; i < MODULATOR_PAST; i += LANES) {
    store(samples + i, load(recent + i));
  }
  FOR_EACH_VECTOR(frames, store(samples + MODULATOR_PAST + i,
                                mean_of(load_some(left + i, n), load_some(right + i, n))));
  modulator->frames = frames;
}

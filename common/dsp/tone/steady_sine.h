// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sine at a steady pitch, as a rotation: sin(a + b) = sin a cos b + cos a sin b. Real-time safe.
//
// `a` is the phase at the start of a grain, and `b` what is added to it within one. Their sines are
// worked out in doubles, so a sample is as good as one from sine.h, for two multiplications.

#pragma once

#include "dsp/mix/audio.h"
#include "dsp/tone/phasor.h"

/// The sines and cosines of `b` at the last pitch. It starts zeroed.
typedef struct {
  ALIGNED float sines[GRAIN];
  float cosines[GRAIN];
  uint64_t step;
} SteadySine;

/// Writes whole grains, up to a chunk, that peak at `gain`. The phasor must have no slope.
DECLARE_KERNEL(void, steady_sine_fill, SteadySine* sine, const Phasor* phasor, float gain,
               float* out, uint32_t frames);

enum { MAX_STEADY_SINES = 64 };

/// Writes the sum of one or more of them. It fuses nothing, so every CPU path gives the same
/// samples.
DECLARE_KERNEL(void, steady_sine_sum, SteadySine* sines, const Phasor* phasors, const float* gains,
               uint32_t count, float* out, uint32_t frames);

/// One at full scale, added to the audio at a gain for each side.
DECLARE_KERNEL(void, steady_sine_add, SteadySine* sine, const Phasor* phasor, const float gains[2],
               const Audio* audio, uint32_t frames);

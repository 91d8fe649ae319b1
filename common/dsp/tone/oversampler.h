// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Doubles the rate of a modulator, and halves that of a wave. Real-time safe but for the first.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

enum {
  DOUBLING_REACH = 8, ///< In frames, like the next
  HALVING_REACH = 26,
  HALVING_PAST = 2 * HALVING_REACH + 4,
};

typedef struct {
  ALIGNED float past[2][HALVING_PAST + CHUNK / 2]; ///< The even samples, and the odd
  float halving_taps[2][2 * HALVING_REACH];        ///< Likewise
  float doubling_taps[2 * DOUBLING_REACH];
} Oversampler;

void oversampler_init(Oversampler* oversampler);

// These take whole grains, up to half a chunk.

/// Reads DOUBLING_REACH frames beyond each end of `in`.
DECLARE_KERNEL(void, oversampler_double, const Oversampler* oversampler, const float* in,
               float* out, uint32_t frames);

/// The output is HALVING_REACH - 1 frames late.
DECLARE_KERNEL(void, oversampler_halve, Oversampler* oversampler, const float* in, float* out,
               uint32_t frames);

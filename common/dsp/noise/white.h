// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// White noise from eight xoshiro128+ generators side by side, each with a period of 2^128 - 1.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/mix/audio.h"
#include "dsp/simd/cpu.h"

#include <stdbool.h>

/// The same on every CPU path, so that a seed gives the same noise on each.
enum { WHITE_STREAMS = 8 };

typedef struct {
  uint32_t state[4][WHITE_STREAMS];
} White;

/// Real-time safe.
void white_seed(White* white, uint64_t seed);

// Whole grains with a mean of 0 and the RMS of a sine of peak 1. Uniform noise peaks at sqrt(1.5).

DECLARE_KERNEL(void, white_uniform, White* white, float* out, uint32_t frames);

/// Both sides, with a correlation from 0 to 1. The left is the same whatever that is.
DECLARE_KERNEL(void, white_stereo, White white[2], bool gaussian, float correlation, float* left,
               float* right, uint32_t frames);

/// white_uniform() for each side, and the mixer's sum of that with the input, in one pass.
DECLARE_KERNEL(void, white_uniform_add, White white[2], const float gains[2], const Audio* audio,
               uint32_t frames);

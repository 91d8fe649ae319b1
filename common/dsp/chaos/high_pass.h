// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A first-order stereo high-pass that works on four frames at once. Unlike the block filter, it
// rounds alike on every CPU path. Real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

/// y[n] = pole * y[n - 1] + gain * (x[n] - x[n - 1])
typedef struct {
  float from_rise[4][4]; ///< For each frame's x[n] - x[n - 1]

  float from_last_output[4];
  float inputs[2][4];
  float outputs[2][4];
} HighPass;

/// `corner` is in cycles a frame.
void high_pass_init(HighPass* filter, double corner);

void high_pass_start(HighPass* filter);

/// Filters whole grains in place.
DECLARE_KERNEL(void, high_pass_run, HighPass* filter, float* left, float* right, uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A limiter's output: the delayed input times the gain curve, or, in bypass, the delayed input
// alone. Real-time safe.

#pragma once

#include "dsp/limiter/gain_curve.h"
#include "dsp/limiter/input_stage.h"

typedef struct {
  const InputStage* input;
  const GainCurve* curve;
  const Ramp* bypass_share;
  uint32_t latency; ///< The curve's own, and that of any stages in front of it
} OutputStage;

typedef struct {
  float lowest_gain;
  float highest_output;
} Extremes;

/// Gives the frames that are due, and widens the extremes by what they are before the bypass.
void output_stage_play(const OutputStage* output, int side, float* out, Extremes* extremes,
                       uint32_t frames);

/// out = samples * gains, with the extremes widened to take them in.
DECLARE_KERNEL(void, output_stage_multiply, const float* samples, const float* gains, float* out,
               Extremes* extremes, uint32_t frames);

/// The same with no gain.
DECLARE_KERNEL(void, output_stage_copy, const float* samples, float* out, Extremes* extremes,
               uint32_t frames);

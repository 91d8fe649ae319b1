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

static inline Extremes extremes_of_both(Extremes a, Extremes b) {
  return (Extremes){a.lowest_gain < b.lowest_gain ? a.lowest_gain : b.lowest_gain,
                    a.highest_output > b.highest_output ? a.highest_output : b.highest_output};
}

/// Gives each channel the frames that are due. The extremes are those before the bypass.
DECLARE_KERNEL(Extremes, output_stage_play, const OutputStage* output, float* const out[2],
               uint32_t frames);

/// Copies one channel, and returns its largest magnitude.
DECLARE_KERNEL(float, output_stage_copy, const float* samples, float* out, uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A limiter's input: it is made finite, given its gain, and kept until it is due at the output.
// Real-time safe but for init and free.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/base/ramp.h"
#include "dsp/limiter/peak_detector.h"
#include "dsp/mix/audio.h"

/// The gain can move by 60 dB, so its eighth root is ramped: that is close to a line in decibels.
typedef struct {
  Ramp root;
  float at_rest;
} InputGain;

typedef struct {
  InputGain gain;
  DelayLine untouched[2];
  DelayLine driven[2];   ///< After the gain
  uint32_t loose_frames; ///< Those since the last whole cell
  int channels;
  CpuPath path;
} InputStage;

bool input_stage_init(InputStage* input, int channels, uint32_t longest_latency, CpuPath path);
void input_stage_free(InputStage* input);
void input_stage_clear(InputStage* input);
void input_stage_set_gain(InputStage* input, float db, uint32_t ramp_frames);

/// Takes up to a chunk, and returns how many cells that completes.
DECLARE_KERNEL(uint32_t, input_stage_take, InputStage* input, const float* const in[2],
               uint32_t frames);

/// Takes one frame or more.
DECLARE_KERNEL(bool, input_is_silent, const float* in, uint32_t frames);

/// One past the newest driven sample in a whole cell.
static inline const float* input_stage_cells_end(const InputStage* input, int side) {
  return delay_line_end(&input->driven[side]) - input->loose_frames;
}

/// The start of the last `cells` that the detector has enough samples for.
static inline const float* input_stage_cells(const InputStage* input, int side, uint32_t cells) {
  return input_stage_cells_end(input, side) - DETECTOR_AHEAD - (size_t)cells * CELL;
}

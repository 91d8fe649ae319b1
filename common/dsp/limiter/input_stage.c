// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The input's delay lines and its gain.

#include "dsp/limiter/input_stage.h"

#include "dsp/base/maths.h"

bool input_stage_init(InputStage* input, int channels, uint32_t longest_latency, CpuPath path) {
  *input = (InputStage){.channels = channels, .path = path};
  const uint32_t history = longest_latency + DETECTOR_BEHIND;
  bool ready = true;
  for (int side = 0; side < channels; ++side) {
    ready = ready && delay_line_init(&input->untouched[side], history, CHUNK) &&
            delay_line_init(&input->driven[side], history, CHUNK);
  }
  return ready;
}

void input_stage_free(InputStage* input) {
  for (int side = 0; side < input->channels; ++side) {
    delay_line_free(&input->untouched[side]);
    delay_line_free(&input->driven[side]);
  }
}

void input_stage_clear(InputStage* input) {
  for (int side = 0; side < input->channels; ++side) {
    delay_line_clear(&input->untouched[side]);
    delay_line_clear(&input->driven[side]);
  }
  input->loose_frames = 0;
}

void input_stage_set_gain(InputStage* input, float db, uint32_t ramp_frames) {
  input->gain.at_rest = (float)db_to_gain((double)db);
  ramp_to(&input->gain.root, sqrtf(sqrtf(sqrtf(input->gain.at_rest))), ramp_frames);
}

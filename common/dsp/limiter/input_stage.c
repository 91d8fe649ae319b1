// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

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

uint32_t input_stage_take(InputStage* input, const Audio* audio, uint32_t frames) {
  for (int side = 0; side < input->channels; ++side) {
    float* const untouched = delay_line_extend(&input->untouched[side], frames);
    float* const driven = delay_line_extend(&input->driven[side], frames);
    ON_PATH(input->path, input_stage_copy)
    (audio->in[side], &input->gain, untouched, driven, frames);
  }
  ramp_advance(&input->gain.root, frames);

  const uint32_t waiting = input->loose_frames + frames;
  input->loose_frames = waiting % CELL;
  return waiting / CELL;
}

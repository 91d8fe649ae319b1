// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Drives the resampler chunk by chunk, with silence after the end.

#include "media/write/rate_converter.h"

#include "base/counts.h"

bool rate_converter_open(RateConverter* converter, uint32_t from_rate, uint32_t to_rate,
                         uint32_t channels, Error* error) {
  converter->from_rate = from_rate;
  converter->to_rate = to_rate;
  converter->channels = channels;
  converter->resampler = resampler_new(from_rate, to_rate, channels, 1.0, error);
  return converter->resampler != NULL;
}

void rate_converter_push(RateConverter* converter, const Chunk* channels, uint32_t frames) {
  converter->input = channels;
  converter->input_frames = frames;
  converter->frames_taken += frames;
}

uint32_t rate_converter_pull(RateConverter* converter) {
  const uint64_t frames_due =
      (converter->frames_taken * converter->to_rate + converter->from_rate - 1) /
      converter->from_rate;
  const size_t room = at_most(frames_due - converter->frames_given, CHUNK_FRAMES);
  const float* inputs[MAX_CHANNELS] = {0};
  float* outputs[MAX_CHANNELS] = {0};
  for (uint32_t c = 0; c < converter->channels; ++c) {
    inputs[c] = converter->input ? converter->input[c].floats : NULL;
    outputs[c] = converter->output[c].floats;
  }
  size_t given = 0;
  resampler_process(converter->resampler, converter->input ? inputs : NULL, converter->input_frames,
                    outputs, room, &given, &converter->failure);
  converter->input_frames = 0;
  converter->frames_given += given;
  return (uint32_t)given;
}

void rate_converter_close(RateConverter* converter) {
  resampler_delete(converter->resampler);
}

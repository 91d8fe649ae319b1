// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Drives libsoxr chunk by chunk, with silence after the end.

#include "media/write/rate_converter.h"

#include "base/counts.h"

bool rate_converter_open(RateConverter* converter, uint32_t from_rate, uint32_t to_rate,
                         uint32_t channels, Error* error) {
  const soxr_io_spec_t planar_floats = soxr_io_spec(SOXR_FLOAT32_S, SOXR_FLOAT32_S);
  soxr_error_t failure = NULL;
  converter->from_rate = from_rate;
  converter->to_rate = to_rate;
  converter->resampler =
      soxr_create(from_rate, to_rate, channels, &failure, &planar_floats, NULL, NULL);
  return !failure || error_fail(error, "cannot resample to %u Hz: %s", to_rate, failure);
}

void rate_converter_push(RateConverter* converter, const Chunk* channels, uint32_t frames) {
  converter->input = channels;
  converter->input_frames = frames;
  converter->input_used = 0;
  converter->frames_taken += frames;
}

uint32_t rate_converter_pull(RateConverter* converter) {
  static const Chunk silence[2];
  const uint64_t frames_due =
      (converter->frames_taken * converter->to_rate + converter->from_rate - 1) /
      converter->from_rate;
  const size_t room = at_most(frames_due - converter->frames_given, CHUNK_FRAMES);
  const Chunk* const input = converter->input ? converter->input : silence;
  float* outputs[] = {converter->output[0].floats, converter->output[1].floats};
  size_t given = 0;
  for (bool has_more = true; has_more && given == 0 && room > 0;) {
    const size_t used = converter->input ? converter->input_used : 0;
    const size_t frames = converter->input ? converter->input_frames - used : CHUNK_FRAMES;
    const float* const inputs[] = {input[0].floats + used, input[1].floats + used};
    size_t taken = 0;
    soxr_process(converter->resampler, inputs, frames, &taken, outputs, room, &given);
    converter->input_used += taken;
    has_more = taken > 0;
  }
  converter->frames_given += given;
  return (uint32_t)given;
}

void rate_converter_close(RateConverter* converter) {
  soxr_delete(converter->resampler);
}

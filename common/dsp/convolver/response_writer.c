// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gathers samples into the pieces of a response, and traces its outline.

#include "dsp/base/memory.h"
#include "dsp/convolver/response.h"

struct ResponseWriter {
  Tile pieces[MAX_RESPONSE_CHANNELS][FFT_LONGEST / TILE];
  double outline[OUTLINE_POINTS];
  Response* response;
  uint32_t frames; ///< Taken so far
  CpuPath path;
};

ResponseWriter* response_writer_new(uint32_t channels, uint32_t frames, CpuPath path) {
  ResponseWriter* const writer = memory_new(sizeof(*writer));
  Response* const response = writer ? response_new(channels, frames) : NULL;
  if (!response) {
    memory_free(writer);
    return NULL;
  }
  fft_prepare();
  writer->response = response;
  writer->path = path;
  return writer;
}

static void add_frame(ResponseWriter* writer, const float* frame) {
  Response* const response = writer->response;
  const uint32_t i = writer->frames++ - response->frames_written;
  for (uint32_t channel = 0; channel < response->channels; ++channel) {
    writer->pieces[channel][i / TILE].re[i % TILE] = frame[channel];
  }
  if (i + 1 == response_next_frames(response)) {
    Tile* const pieces[] = {writer->pieces[0], writer->pieces[1], writer->pieces[2],
                            writer->pieces[3]};
    response_write(response, pieces, writer->path);
  }
}

void response_writer_add(ResponseWriter* writer, const float* samples, size_t frames) {
  const Response* const response = writer->response;
  for (size_t i = 0; i < frames && writer->frames < response->frames; ++i) {
    const float* const frame = samples + i * response->channels;
    double energy = 0.0;
    for (uint32_t channel = 0; channel < response->channels; ++channel) {
      energy += (double)frame[channel] * (double)frame[channel];
    }
    writer->outline[(uint64_t)writer->frames * OUTLINE_POINTS / response->frames] += energy;
    add_frame(writer, frame);
  }
}

Response* response_writer_finish(ResponseWriter* writer) {
  Response* const response = writer->response;
  while (response_next_frames(response) > 0) {
    add_frame(writer, (const float[MAX_RESPONSE_CHANNELS]){0});
  }
  for (int point = 0; point < OUTLINE_POINTS; ++point) {
    response->outline[point] = (float)writer->outline[point];
  }
  memory_free(writer);
  return response;
}

Response* response_from(const float* samples, uint32_t channels, uint32_t frames, CpuPath path) {
  ResponseWriter* const writer = response_writer_new(channels, frames, path);
  if (!writer) {
    return NULL;
  }
  response_writer_add(writer, samples, frames);
  return response_writer_finish(writer);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "convolver/response_resampler.h"

#include "base/counts.h"
#include "convolver/pre_ringing.h"
#include "dsp/base/frames.h"
#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_FRAMES = 1024 };

static bool drop_early_frames(ResponseResampler* self) {
  float* const start = self->samples + self->early_frames * self->channels;
  if (!pre_ringing_compensate(start, self->channels, self->from_rate, self->rate)) {
    return false;
  }
  self->frames -= self->early_frames;
  memmove(self->samples, start, self->frames * self->channels * sizeof(float));
  return true;
}

static uint32_t gcd(uint32_t a, uint32_t b) {
  while (b > 0) {
    const uint32_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/// The first block is the early frames, and more than those that are corrected.
static bool flush(ResponseResampler* self, Error* error) {
  if (self->early_frames > 0 && !drop_early_frames(self)) {
    return error_no_memory(error);
  }
  response_writer_add(self->writer, self->samples, self->frames);
  self->frames = self->early_frames = 0;
  return true;
}

static bool append(ResponseResampler* self, const float* const* channels, size_t frames,
                   Error* error) {
  for (size_t i = 0; i < frames && self->frames_due > 0; ++i) {
    for (size_t channel = 0; channel < self->channels; ++channel) {
      self->samples[self->frames * self->channels + channel] = channels[channel][i];
    }
    ++self->frames;
    --self->frames_due;
    const bool is_full = self->frames == self->early_frames + BLOCK_FRAMES || self->frames_due == 0;
    if (is_full && !flush(self, error)) {
      return false;
    }
  }
  return true;
}

// Channels of NULL are the silence after the end.
bool response_resampler_add(ResponseResampler* self, const float* const* channels, size_t frames,
                            Error* error) {
  if (!self->resampler) {
    return append(self, channels, frames, error);
  }
  float block[MAX_RESPONSE_CHANNELS][BLOCK_FRAMES];
  float* const output[] = {block[0], block[1], block[2], block[3]};
  for (size_t given = BLOCK_FRAMES; given == BLOCK_FRAMES && self->frames_due > 0; frames = 0) {
    if (!resampler_process(self->resampler, channels, frames, output, BLOCK_FRAMES, &given,
                           error) ||
        !append(self, (const float* const*)output, given, error)) {
      return false;
    }
  }
  return true;
}

bool response_resampler_open(ResponseResampler* self, uint32_t channels, size_t frames,
                             uint32_t from_rate, uint32_t rate, CpuPath path, Error* error) {
  *self = (ResponseResampler){
      .frames_due = frames, .channels = channels, .from_rate = from_rate, .rate = rate};
  uint32_t before = 0;
  if (from_rate != rate) {
    const uint32_t ringing = RINGING_FRAMES * from_rate / min_u32(from_rate, rate) + 1;
    // The silence in front is whole frames at both rates, so that frame 0 stays on a frame.
    before = round_up(ringing, from_rate / gcd(from_rate, rate));
    self->early_frames = (size_t)((uint64_t)before * rate / from_rate);
    self->frames_due = (size_t)(((uint64_t)before + frames + ringing) * rate / from_rate);
    // The taps must keep their sum.
    self->resampler = resampler_new(from_rate, rate, channels, (double)from_rate / rate, error);
    if (!self->resampler) {
      return false;
    }
  }
  self->samples = calloc(self->early_frames + BLOCK_FRAMES, channels * sizeof(float));
  self->writer =
      response_writer_new(channels, (uint32_t)(self->frames_due - self->early_frames), path);
  bool is_good = (self->samples && self->writer) || error_no_memory(error);
  static const float zeros[BLOCK_FRAMES];
  const float* const silence[] = {zeros, zeros, zeros, zeros};
  for (size_t done = 0; is_good && done < before; done += BLOCK_FRAMES) {
    is_good = response_resampler_add(self, silence, at_most(before - done, BLOCK_FRAMES), error);
  }
  return is_good;
}

Response* response_resampler_finish(ResponseResampler* self, Error* error) {
  if (!(self->resampler ? response_resampler_add(self, NULL, 0, error) : flush(self, error))) {
    return NULL;
  }
  Response* const response = response_writer_finish(self->writer);
  self->writer = NULL;
  return response;
}

void response_resampler_close(ResponseResampler* self) {
  if (self->writer) {
    memory_free(response_writer_finish(self->writer));
  }
  resampler_delete(self->resampler);
  free(self->samples);
}

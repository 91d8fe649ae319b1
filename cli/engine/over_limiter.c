// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A ring holds the delay, in chunks on a grid from frame 0. The limiter reads each chunk as it
// fills, and writes over older frames that have not yet left.

#include "engine/over_limiter.h"

#include "dsp/base/memory.h"
#include "dsp/simd/denormals.h"

#include <string.h>

static const LimiterSettings settings = {.release_seconds = 0.025,
                                         .lookahead_seconds = 0.005,
                                         .link = 1.0f,
                                         .forgetful = true,
                                         .enabled = true};

/// This long after an over, the gain is 1 again to a float's last bit.
static const double awake_seconds = 0.75;

OverLimiter* over_limiter_new(uint32_t channels, uint32_t rate) {
  OverLimiter* const self = memory_new(sizeof(*self));
  bool is_made = self && limiter_init(&self->limiter, (int)channels, rate, cpu_best_path());
  if (is_made) {
    limiter_start(&self->limiter, &settings);
    self->channels = channels;
    self->latency_frames = (limiter_latency(&self->limiter) / CHUNK + 2) * CHUNK;
    self->ring_frames = self->latency_frames + CHUNK;
  }
  for (uint32_t c = 0; is_made && c < channels; ++c) {
    self->rings[c] = memory_new(self->ring_frames * sizeof(float));
    is_made = self->rings[c] != NULL;
  }
  if (!is_made) {
    over_limiter_free(self);
    return NULL;
  }
  return self;
}

void over_limiter_free(OverLimiter* self) {
  if (self) {
    limiter_free(&self->limiter);
    memory_free(self->rings[0]);
    memory_free(self->rings[1]);
    memory_free(self);
  }
}

/// The place in the rings of the frame so far before `position`.
static uint32_t index_of(const OverLimiter* self, uint32_t frames_ago) {
  return (uint32_t)((self->position + self->ring_frames - frames_ago) % self->ring_frames);
}

static bool has_over(const float* chunk) {
  int found = 0;
  for (size_t i = 0; i < CHUNK; ++i) {
    found |= -(fabsf(chunk[i]) > 1.0f);
  }
  return found != 0;
}

static void count_overs(OverLimiter* self, const float* chunk) {
  for (uint32_t i = 0; i < CHUNK; ++i) {
    const uint64_t frame = self->position - CHUNK + i;
    if (fabsf(chunk[i]) > 1.0f && frame >= self->count_from && frame < self->count_to) {
      ++self->overs;
      self->highest_over = fmaxf(self->highest_over, fabsf(chunk[i]));
    }
  }
}

static void limit(OverLimiter* self, uint32_t frames_ago, float out[2][CHUNK]) {
  const uint32_t at = index_of(self, frames_ago);
  const Audio audio = {{self->rings[0] + at, self->rings[self->channels - 1] + at},
                       {out[0], out[1]}};
  const uint64_t fpu = denormals_flush();
  limiter_process(&self->limiter, &audio, CHUNK);
  denormals_restore(fpu);
}

static void finish_chunk(OverLimiter* self) {
  ALIGNED float limited[2][CHUNK];
  const bool was_awake = self->position <= self->awake_until;
  for (uint32_t c = 0; c < self->channels; ++c) {
    const float* const chunk = self->rings[c] + index_of(self, CHUNK);
    if (has_over(chunk)) {
      count_overs(self, chunk);
      self->awake_until = self->position + frames_in(awake_seconds, self->limiter.rate);
    }
  }
  if (self->position > self->awake_until) {
    return;
  }
  if (!was_awake) {
    limiter_start(&self->limiter, &settings);
    for (uint32_t ago = self->latency_frames; ago > CHUNK; ago -= CHUNK) {
      limit(self, ago, limited);
    }
  }
  limit(self, CHUNK, limited);
  const uint32_t at = index_of(self, CHUNK + limiter_latency(&self->limiter));
  const uint32_t before_wrap = fewer(self->ring_frames - at, CHUNK);
  for (uint32_t c = 0; c < self->channels; ++c) {
    memcpy(self->rings[c] + at, limited[c], before_wrap * sizeof(float));
    memcpy(self->rings[c], limited[c] + before_wrap, (CHUNK - before_wrap) * sizeof(float));
  }
}

void over_limiter_process(OverLimiter* self, float* const* channels, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = fewer(frames - done, CHUNK - (uint32_t)(self->position % CHUNK));
    const uint32_t newest = index_of(self, 0);
    const uint32_t oldest = index_of(self, self->latency_frames);
    for (uint32_t c = 0; c < self->channels; ++c) {
      memcpy(self->rings[c] + newest, channels[c] + done, count * sizeof(float));
      memcpy(channels[c] + done, self->rings[c] + oldest, count * sizeof(float));
    }
    self->position += count;
    if (self->position % CHUNK == 0) {
      finish_chunk(self);
    }
  }
}

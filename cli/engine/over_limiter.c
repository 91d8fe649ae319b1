// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A ring holds the delay, in chunks on a grid from frame 0. The limiter reads each chunk as it
// fills, and writes over older frames that have not yet left.

#include "engine/over_limiter.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/simd/denormals.h"

#include <string.h>

/// The most by which a true peak is taken to lie above the samples around it
static const double hidden_peak_db = 6.0;

/// This long after an over, the gain is 1 again to a float's last bit.
static const double awake_seconds = 0.75;

/// Room for the chunk that is filling, and for the limiter's own delay.
static uint32_t min_latency(const OverLimiter* self) {
  return (limiter_latency(&self->limiter) / CHUNK + 2) * CHUNK;
}

static void start_limiter(OverLimiter* self) {
  limiter_start(&self->limiter, &(LimiterSettings){.ceiling_db = self->ceiling_db,
                                                   .true_peak = self->ceiling_db < 0.0f,
                                                   .release_seconds = 0.025,
                                                   .lookahead_seconds = 0.005,
                                                   .link = 1.0f,
                                                   .forgetful = true,
                                                   .enabled = true});
}

OverLimiter* over_limiter_new(uint32_t channels, uint32_t rate, uint32_t block_frames,
                              double ceiling_db) {
  OverLimiter* const self = memory_new(sizeof(*self));
  bool is_made = self && limiter_init(&self->limiter, (int)channels, rate, cpu_best_path());
  if (is_made) {
    self->ceiling_db = (float)ceiling_db;
    self->waking_level = ceiling_db < 0.0 ? (float)db_to_gain(ceiling_db - hidden_peak_db) : 1.0f;
    start_limiter(self);
    self->channels = channels;
    self->latency_frames = min_latency(self);
    while (block_frames % CHUNK == 0 && self->latency_frames % block_frames != 0) {
      self->latency_frames += CHUNK;
    }
  }
  for (uint32_t c = 0; is_made && c < channels; ++c) {
    self->rings[c] = memory_new(self->latency_frames * sizeof(float));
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
    for (uint32_t c = 0; c < self->channels; ++c) {
      memory_free(self->rings[c]);
    }
    memory_free(self);
  }
}

/// The place in the rings of the frame so far before `position`.
static uint32_t index_of(const OverLimiter* self, uint32_t frames_ago) {
  return (self->index + self->latency_frames - frames_ago) % self->latency_frames;
}

/// Swaps new samples for the oldest, and tells whether any is past `level`. This one pass is all
/// that most renders pay.
static bool exchange(float* restrict ring, float* restrict samples, size_t frames, float level) {
  int has_over = 0;
#pragma GCC unroll 4
  for (size_t i = 0; i < frames; ++i) {
    const float sample = samples[i];
    samples[i] = ring[i];
    ring[i] = sample;
    has_over |= -(fabsf(sample) > level);
  }
  return has_over != 0;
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

static void limit(OverLimiter* self, uint32_t frames_ago, float out[MAX_CHANNELS][CHUNK]) {
  const uint32_t at = index_of(self, frames_ago);
  Audio audio = {.channels = self->channels};
  for (uint32_t c = 0; c < MAX_CHANNELS; ++c) {
    audio.in[c] = self->rings[c < self->channels ? c : 0] + at;
    audio.out[c] = out[c];
  }
  const uint64_t fpu = denormals_flush();
  limiter_process(&self->limiter, &audio, CHUNK);
  denormals_restore(fpu);
}

static void finish_chunk(OverLimiter* self) {
  ALIGNED float limited[MAX_CHANNELS][CHUNK];
  const bool was_awake = self->position <= self->awake_until;
  for (uint32_t c = 0; self->has_over && c < self->channels; ++c) {
    count_overs(self, self->rings[c] + index_of(self, CHUNK));
    self->awake_until = self->position + frames_in(awake_seconds, self->limiter.rate);
  }
  self->has_over = false;
  if (self->position > self->awake_until) {
    return;
  }
  if (!was_awake) {
    start_limiter(self);
    for (uint32_t ago = min_latency(self); ago > CHUNK; ago -= CHUNK) {
      limit(self, ago, limited);
    }
  }
  limit(self, CHUNK, limited);
  const uint32_t at = index_of(self, CHUNK + limiter_latency(&self->limiter));
  const uint32_t before_wrap = min_u32(self->latency_frames - at, CHUNK);
  for (uint32_t c = 0; c < self->channels; ++c) {
    memcpy(self->rings[c] + at, limited[c], before_wrap * sizeof(float));
    memcpy(self->rings[c], limited[c] + before_wrap, (CHUNK - before_wrap) * sizeof(float));
  }
}

void over_limiter_seek(OverLimiter* self, uint64_t frame) {
  self->position = frame;
  self->index = (uint32_t)(frame % CHUNK);
}

void over_limiter_process(OverLimiter* self, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = min_u32(frames - done, CHUNK - (uint32_t)(self->position % CHUNK));
    for (uint32_t c = 0; c < self->channels; ++c) {
      self->has_over |= exchange(self->rings[c] + self->index, block.channels[c] + done, count,
                                 self->waking_level);
    }
    self->position += count;
    self->index = self->index + count == self->latency_frames ? 0 : self->index + count;
    if (self->position % CHUNK == 0) {
      finish_chunk(self);
    }
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "normalize/surround_limiter.h"

#include "base/counts.h"
#include "dsp/base/memory.h"

SurroundLimiter* surround_limiter_new(uint32_t channels, uint32_t rate, double ceiling_db,
                                      bool removes_dc) {
  SurroundLimiter* const self = memory_new(sizeof(*self));
  if (!self || !limiter_init(&self->limiter, (int)channels, rate, cpu_best_path())) {
    surround_limiter_free(self);
    return NULL;
  }
  limiter_start(&self->limiter, &(LimiterSettings){.ceiling_db = (float)ceiling_db,
                                                   .release_seconds = 0.05,
                                                   .lookahead_seconds = 0.0015,
                                                   .link = 1.0f,
                                                   .true_peak = true,
                                                   .enabled = true});
  for (size_t i = 0; i < COUNT_OF(self->filters); ++i) {
    self->filters[i] = dc_filter_new(rate);
    ramp_to(&self->filters[i].share, removes_dc ? 1.0f : 0.0f, 0);
  }
  return self;
}

void surround_limiter_free(SurroundLimiter* self) {
  if (self) {
    limiter_free(&self->limiter);
    memory_free(self);
  }
}

void surround_limiter_process(SurroundLimiter* self, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  for (uint32_t c = 0; c < block.count; c += 2) {
    dc_filter_run(&self->filters[c / 2], block.channels[c],
                  block.channels[c + 1 < block.count ? c + 1 : c], frames);
  }
  Audio audio = {.channels = block.count};
  for (uint32_t c = 0; c < block.count; ++c) {
    audio.in[c] = audio.out[c] = block.channels[c];
  }
  limiter_process(&self->limiter, &audio, frames);
}

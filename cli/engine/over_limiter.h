// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds audio at full scale. It is a plain delay until a sample passes that, and only then wakes
// the limiter, so all else passes bit for bit. The result does not depend on the blocks.

#pragma once

#include "dsp/limiter/limiter.h"

typedef struct {
  Limiter limiter;
  uint32_t channels;
  uint32_t latency_frames; ///< Whole chunks
  uint32_t ring_frames;
  float* rings[2];
  uint64_t position; ///< Of the next frame in. The caller may set it before the first block.
  uint64_t awake_until;

  uint64_t count_from; ///< The caller sets the frames, as they come in, whose overs are counted.
  uint64_t count_to;
  uint64_t overs;
  float highest_over;
} OverLimiter;

/// For one or two channels. Returns NULL when out of memory.
OverLimiter* over_limiter_new(uint32_t channels, uint32_t rate);

/// Takes NULL.
void over_limiter_free(OverLimiter* self);

/// In place, on blocks of any length. Real-time safe.
void over_limiter_process(OverLimiter* self, float* const* channels, uint32_t frames);

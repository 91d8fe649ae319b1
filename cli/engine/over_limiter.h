// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds audio at full scale. It is a plain delay until a sample passes that, and only then wakes
// the limiter, so all else passes bit for bit. The result does not depend on the blocks.

#pragma once

#include "dsp/limiter/limiter.h"
#include "engine/block.h"

typedef struct {
  Limiter limiter;
  uint32_t channels;
  float ceiling_db;
  float waking_level;      ///< Linear
  uint32_t latency_frames; ///< Whole chunks
  float* rings[MAX_CHANNELS];
  uint64_t position; ///< Of the next frame in
  uint32_t index;    ///< Its place in the rings
  bool has_over;     ///< In the chunk that is filling
  uint64_t awake_until;

  uint64_t count_from; ///< The caller sets the frames, as they come in, whose overs are counted.
  uint64_t count_to;
  uint64_t overs;
  float highest_over;
} OverLimiter;

/// One gain serves all channels. Returns NULL when out of memory. If `block_frames` is whole
/// chunks, the latency is whole blocks: what Vorbis writes depends on where its first blocks end.
/// A ceiling under 0 is room for a codec, and holds the true peaks. Overs still count from 0.
OverLimiter* over_limiter_new(uint32_t channels, uint32_t rate, uint32_t block_frames,
                              double ceiling_db);

/// Takes NULL.
void over_limiter_free(OverLimiter* self);

/// Before the first block: says which frame that begins with.
void over_limiter_seek(OverLimiter* self, uint64_t frame);

/// In place, on blocks of any length. Real-time safe.
void over_limiter_process(OverLimiter* self, Block block);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A view of planar audio.

#pragma once

#include "media/speakers.h"

#include <stddef.h>

typedef struct {
  float* channels[MAX_CHANNELS];
  uint32_t count; ///< Of the channels in use
  size_t frames;
} Block;

/// Over `count` channels of `frames` each, which lie end to end.
static inline Block block_over(float* samples, uint32_t count, size_t frames) {
  Block block = {.count = count, .frames = frames};
  for (uint32_t c = 0; c < count; ++c) {
    block.channels[c] = samples + c * frames;
  }
  return block;
}

static inline Block block_part(Block block, size_t first, size_t frames) {
  for (uint32_t c = 0; c < block.count; ++c) {
    block.channels[c] += first;
  }
  block.frames = frames;
  return block;
}

/// With another number of channels, which it must have room for.
static inline Block block_with_count(Block block, uint32_t count) {
  block.count = count;
  return block;
}

/// The channels, for a function that only reads them.
static inline const float* const* block_samples(const Block* block) {
  return (const float* const*)block->channels;
}

void block_clear(Block block);

/// Fills `to` from the start of `from`.
void block_copy(Block to, Block from);

bool block_has_sound(Block block);

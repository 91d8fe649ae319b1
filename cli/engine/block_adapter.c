// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/block_adapter.h"

#include <stdlib.h>
#include <string.h>

bool block_adapter_init(BlockAdapter* adapter, uint32_t channels, uint32_t max_frames) {
  const size_t capacity = (size_t)max_frames + 2 * (size_t)adapter->block;
  adapter->ready = adapter->delay;
  adapter->waiting = adapter->lead_in;
  float* const samples = calloc(channels * capacity, sizeof(float));
  adapter->queue = block_over(samples, samples ? channels : 0, capacity);
  return samples != NULL;
}

void block_adapter_free(BlockAdapter* adapter) {
  free(adapter->queue.channels[0]);
}

/// Moves out `frames` after the lead-in, and makes up for any that are not ready with silence.
static void take_ready(BlockAdapter* adapter, Block block) {
  const uint32_t frames = (uint32_t)block.frames;
  const uint32_t unheard = adapter->lead_in < adapter->ready ? adapter->lead_in : adapter->ready;
  const uint32_t taken = frames < adapter->ready - unheard ? frames : adapter->ready - unheard;
  const uint32_t gap = frames - taken;
  adapter->lead_in -= unheard;
  adapter->ready -= unheard + taken;
  adapter->delay += gap;
  for (uint32_t c = 0; c < block.count; ++c) {
    float* const queue = adapter->queue.channels[c];
    memcpy(block.channels[c], queue + unheard, taken * sizeof(float));
    memset(block.channels[c] + taken, 0, gap * sizeof(float));
    memmove(queue, queue + unheard + taken, (adapter->ready + adapter->waiting) * sizeof(float));
  }
}

void block_adapter_process(BlockAdapter* adapter, Block block, BlockFunction* function,
                           void* context) {
  block_copy(block_part(adapter->queue, adapter->ready + adapter->waiting, block.frames), block);
  for (adapter->waiting += (uint32_t)block.frames; adapter->waiting >= adapter->block;
       adapter->waiting -= adapter->block) {
    function(context, block_part(adapter->queue, adapter->ready, adapter->block));
    adapter->ready += adapter->block;
  }
  take_ready(adapter, block);
}

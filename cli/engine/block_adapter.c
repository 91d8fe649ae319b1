// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/block_adapter.h"

#include <stdlib.h>
#include <string.h>

bool block_adapter_init(BlockAdapter* adapter, uint32_t max_frames) {
  const size_t capacity = (size_t)max_frames + 2 * (size_t)adapter->block;
  adapter->ready = adapter->delay;
  adapter->waiting = adapter->lead_in;
  adapter->queue[0] = calloc(2 * capacity, sizeof(float));
  adapter->queue[1] = adapter->queue[0] ? adapter->queue[0] + capacity : NULL;
  return adapter->queue[0] != NULL;
}

void block_adapter_free(BlockAdapter* adapter) {
  free(adapter->queue[0]);
}

/// Moves out `frames` after the lead-in, and makes up for any that are not ready with silence.
static void take_ready(BlockAdapter* adapter, float* const channels[2], uint32_t frames) {
  const uint32_t unheard = adapter->lead_in < adapter->ready ? adapter->lead_in : adapter->ready;
  const uint32_t taken = frames < adapter->ready - unheard ? frames : adapter->ready - unheard;
  const uint32_t gap = frames - taken;
  adapter->lead_in -= unheard;
  adapter->ready -= unheard + taken;
  adapter->delay += gap;
  for (int c = 0; c < 2; ++c) {
    float* const queue = adapter->queue[c];
    memcpy(channels[c], queue + unheard, taken * sizeof(float));
    memset(channels[c] + taken, 0, gap * sizeof(float));
    memmove(queue, queue + unheard + taken, (adapter->ready + adapter->waiting) * sizeof(float));
  }
}

void block_adapter_process(BlockAdapter* adapter, float* const channels[2], uint32_t frames,
                           BlockFunction* function, void* context) {
  for (int c = 0; c < 2; ++c) {
    memcpy(adapter->queue[c] + adapter->ready + adapter->waiting, channels[c],
           frames * sizeof(float));
  }
  for (adapter->waiting += frames; adapter->waiting >= adapter->block;
       adapter->waiting -= adapter->block) {
    function(context, adapter->queue[0] + adapter->ready, adapter->queue[1] + adapter->ready,
             adapter->block);
    adapter->ready += adapter->block;
  }
  take_ready(adapter, channels, frames);
}

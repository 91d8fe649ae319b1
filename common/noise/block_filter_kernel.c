// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "noise/block_filter.h"
#include "simd/vector.h"

enum { PARTS = FILTER_BLOCK / LANES };

static inline Floats swap_neighbours(Floats x) {
  Floats swapped = x;
#pragma GCC unroll 8
  for (int lane = 0; lane < LANES; ++lane) {
    swapped[lane] = x[lane ^ 1];
  }
  return swapped;
}

/// The new state leaves the chain from one block to the next only two operations long.
ALWAYS_INLINE void filter_block(const BlockFilter* filter, const float* state, float* next_state,
                                float* samples) {
  Floats outputs[PARTS];
#pragma GCC unroll 2
  for (size_t part = 0; part < PARTS; ++part) {
    const size_t at = part * LANES;
    Floats output = splat(samples[0]) * load(filter->input_to_output[0] + at);
    Floats next = splat(samples[0]) * load(filter->input_to_state[0] + at);
#pragma GCC unroll 8
    for (size_t k = 1; k < FILTER_BLOCK; ++k) {
      next = mul_add(splat(samples[k]), load(filter->input_to_state[k] + at), next);
      if (k < at + LANES) {
        output = mul_add(splat(samples[k]), load(filter->input_to_output[k] + at), output);
      }
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < FILTER_ORDER; ++k) {
      output = mul_add(splat(state[k]), load(filter->state_to_output[k] + at), output);
    }
    next = mul_add(load(state + at), load(filter->decay + at), next);
    if (part == 0) {
      next = mul_add(swap_neighbours(load(state)), load(filter->rotation), next);
    }
    store(next_state + at, next);
    outputs[part] = output;
  }
  memcpy(samples, outputs, sizeof(outputs));
}

void KERNEL(block_filter_run)(const BlockFilter* filter, FilterMemory* memory, float* left,
                              float* right, uint32_t frames) {
  ALIGNED FilterMemory history[CHUNK / FILTER_BLOCK + 1];
  history[0] = *memory;
  FilterMemory* now = history;
  for (size_t i = 0; i < frames; i += FILTER_BLOCK, ++now) {
    filter_block(filter, now[0].states[0], now[1].states[0], left + i);
    filter_block(filter, now[0].states[1], now[1].states[1], right + i);
  }
  *memory = *now;
}

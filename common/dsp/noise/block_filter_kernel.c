// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The colour filter, four frames at a time.

#include "dsp/noise/block_filter.h"
#include "dsp/simd/quads.h"

enum {
  BLOCKS = GRAIN / FILTER_BLOCK,
  STAGE_TERMS = 3,
  STAGES = OUTPUT_TERMS / STAGE_TERMS,
  FIRST_DELAYED = FILTER_BLOCK - FILTER_DELAYS,

  /// The states' terms go beside the outputs' from this one on, so that both reach the old states
  /// together.
  STATES_BEGIN = OUTPUT_FROM_STATES - STATE_DECAY,
};

/// A block of each channel in the vector.
typedef struct {
  Floats inputs;
  Floats states; ///< After it
  Floats outputs;
} BlockVectors;

ALWAYS_INLINE Floats lane_of(Floats x, int k) {
  return k == 0   ? QUAD_LANE(x, 0)
         : k == 1 ? QUAD_LANE(x, 1)
         : k == 2 ? QUAD_LANE(x, 2)
                  : QUAD_LANE(x, 3);
}

/// Lane i gets lane i ^ k.
ALWAYS_INLINE Floats swapped(Floats x, int k) {
  return k == 0   ? x
         : k == 1 ? SHUFFLE_QUADS(x, 1, 0, 3, 2)
         : k == 2 ? SHUFFLE_QUADS(x, 2, 3, 0, 1)
                  : SHUFFLE_QUADS(x, 3, 2, 1, 0);
}

ALWAYS_INLINE Floats output_factor(const BlockVectors* last, const BlockVectors* block, int term) {
  if (term < OUTPUT_FROM_INPUTS) {
    return lane_of(last->inputs, FIRST_DELAYED + term - OUTPUT_FROM_OLD_INPUTS);
  }
  if (term < OUTPUT_FROM_STATES) {
    return lane_of(block->inputs, term - OUTPUT_FROM_INPUTS);
  }
  if (term < OUTPUT_FROM_OLD_OUTPUTS) {
    return swapped(last->states, term - OUTPUT_FROM_STATES);
  }
  return lane_of(last->outputs, FIRST_DELAYED + term - OUTPUT_FROM_OLD_OUTPUTS);
}

ALWAYS_INLINE void add_term(const BlockFilter* filter, const BlockVectors* last,
                            BlockVectors* block, int term) {
  const Floats factor = output_factor(last, block, term);
  const Floats column = load(filter->to_output[term]);
  block->outputs =
      in_register(term > 0 ? mul_add(factor, column, block->outputs) : factor * column);

  const int k = term - STATES_BEGIN;
  if (k >= 0 && k < STATE_TERMS) {
    block->states =
        mul_add(k < STATE_DECAY ? lane_of(block->inputs, k) : factor, load(filter->to_state[k]),
                k > 0 ? block->states : QUAD_LANE(block->inputs, 3));
  }
}

/// A sum's terms must wait for one another. So in each turn four blocks are each at another stage
/// of their sums, and their terms alternate. Unrolled, every condition is a constant.
ALWAYS_INLINE BlockVectors filter_grain(const BlockFilter* filter, BlockVectors last, float* left,
                                        float* right) {
  BlockVectors history[1 + BLOCKS];
  BlockVectors* const blocks = history + 1;
  blocks[-1] = last;
#pragma GCC unroll 11
  for (ptrdiff_t turn = 0; turn < BLOCKS + STAGES - 1; ++turn) {
    if (turn < BLOCKS) {
      blocks[turn].inputs = load_quads(left + turn * FILTER_BLOCK, right + turn * FILTER_BLOCK);
    }
#pragma GCC unroll 12
    for (int k = 0; k < OUTPUT_TERMS; ++k) {
      const int stage = STAGES - 1 - k % STAGES;
      const ptrdiff_t b = turn - stage;
      if (b >= 0 && b < BLOCKS) {
        add_term(filter, &blocks[b - 1], &blocks[b], stage * STAGE_TERMS + k / STAGES);
      }
    }
    const ptrdiff_t done = turn - (STAGES - 1);
    if (done >= 0) {
      store_quads(left + done * FILTER_BLOCK, right + done * FILTER_BLOCK, blocks[done].outputs);
    }
  }
  return blocks[BLOCKS - 1];
}

void KERNEL(block_filter_run)(const BlockFilter* filter, FilterMemory* memory, float* left,
                              float* right, uint32_t frames) {
  for (int first = 0; first < 2; first += QUADS) {
    const int last = first + QUADS - 1;
    float* const samples[2] = {first == 0 ? left : right, last == 0 ? left : right};
    ChannelMemory* const a = &memory->channels[first];
    ChannelMemory* const b = &memory->channels[last];
    BlockVectors block = {load_quads(a->inputs, b->inputs), load_quads(a->states, b->states),
                          load_quads(a->outputs, b->outputs)};
    for (size_t i = 0; i < frames; i += GRAIN) {
      block = filter_grain(filter, block, samples[0] + i, samples[1] + i);
    }
    store_quads(a->inputs, b->inputs, block.inputs);
    store_quads(a->states, b->states, block.states);
    store_quads(a->outputs, b->outputs, block.outputs);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "noise/block_filter.h"
#include "simd/quads.h"

/// A block of each channel in the vector.
typedef struct {
  Floats states;
  Floats inputs;
  Floats outputs;
} Blocks;

/// sum + lanes 2 and 3 of `x` times two columns
ALWAYS_INLINE Floats add_last_two(const FilterColumn* columns, Floats x, Floats sum) {
  sum = mul_add(QUAD_LANE(x, 2), load(columns[0]), sum);
  return mul_add(QUAD_LANE(x, 3), load(columns[1]), sum);
}

ALWAYS_INLINE Floats times_matrix(const FilterColumn* columns, Floats x) {
  const Floats sum = mul_add(QUAD_LANE(x, 0), load(columns[0]), QUAD_LANE(x, 1) * load(columns[1]));
  return add_last_two(columns + 2, x, sum);
}

/// What depends on the last block comes last, which keeps the chain from block to block short.
ALWAYS_INLINE Blocks filter_block(const BlockFilter* filter, Blocks last, Floats inputs) {
  Floats outputs = times_matrix(filter->input_to_output, inputs);
  outputs = add_last_two(filter->old_input_to_output, last.inputs, outputs);
  outputs += times_matrix(filter->state_to_output, last.states);
  outputs = add_last_two(filter->old_output_to_output, last.outputs, outputs);

  Floats states = times_matrix(filter->input_to_state, inputs);
  states = mul_add(last.states, load(filter->decay), states);
  states = mul_add(SHUFFLE_QUADS(last.states, 1, 0, 3, 2), load(filter->rotation), states);
  return (Blocks){states, inputs, outputs};
}

void KERNEL(block_filter_run)(const BlockFilter* filter, FilterMemory* memory, float* left,
                              float* right, uint32_t frames) {
  float* const samples[2] = {left, right};
  for (int first = 0; first < 2; first += QUADS) {
    const int last = first + QUADS - 1;
    ChannelMemory* const a = &memory->channels[first];
    ChannelMemory* const b = &memory->channels[last];
    Blocks blocks = {load_quads(a->states, b->states), load_quads(a->inputs, b->inputs),
                     load_quads(a->outputs, b->outputs)};
    for (size_t i = 0; i < frames; i += FILTER_BLOCK) {
      blocks = filter_block(filter, blocks, load_quads(samples[first] + i, samples[last] + i));
      store_quads(samples[first] + i, samples[last] + i, blocks.outputs);
    }
    store_quads(a->states, b->states, blocks.states);
    store_quads(a->inputs, b->inputs, blocks.inputs);
    store_quads(a->outputs, b->outputs, blocks.outputs);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The colour filter, four frames at a time.

#include "dsp/noise/block_filter.h"
#include "dsp/simd/quads.h"

/// For a block of each channel in the vector.
typedef struct {
  Floats states;
  Floats inputs;
  Floats outputs; ///< Still without the share of the old outputs
} Blocks;

/// sum + lanes 2 and 3 of `x` times two columns
ALWAYS_INLINE Floats add_last_two(const FilterColumn* columns, Floats x, Floats sum) {
  sum = mul_add(QUAD_LANE(x, 2), load(columns[0]), sum);
  return mul_add(QUAD_LANE(x, 3), load(columns[1]), sum);
}

/// The three sums take turns, so that neighbouring operations do not wait for one another.
ALWAYS_INLINE Blocks take_in(const BlockFilter* filter, Blocks last, Floats x) {
  const Floats s = last.states;
  const Floats inputs[] = {QUAD_LANE(x, 0), QUAD_LANE(x, 1), QUAD_LANE(x, 2), QUAD_LANE(x, 3)};
  const Floats states[] = {s, SHUFFLE_QUADS(s, 1, 0, 3, 2), SHUFFLE_QUADS(s, 2, 3, 0, 1),
                           SHUFFLE_QUADS(s, 3, 2, 1, 0)};
  Floats from_inputs = QUAD_LANE(last.inputs, 2) * load(filter->old_input_to_output[0]);
  Floats from_states = QUAD_LANE(last.inputs, 3) * load(filter->old_input_to_output[1]);
  Floats next = inputs[3];
#pragma GCC unroll 4
  for (int k = 0; k < FILTER_BLOCK; ++k) {
    from_inputs = mul_add(inputs[k], load(filter->input_to_output[k]), from_inputs);
    from_states = mul_add(states[k], load(filter->state_to_output[k]), from_states);
    next = k < 3 ? mul_add(inputs[k], load(filter->input_to_state[k]), next)
                 : mul_add(s, load(filter->decay), next);
  }
  return (Blocks){mul_add(states[1], load(filter->rotation), next), x, from_inputs + from_states};
}

void KERNEL(block_filter_run)(const BlockFilter* restrict filter, FilterMemory* memory, float* left,
                              float* right, uint32_t frames) {
  for (int first = 0; first < 2; first += QUADS) {
    const int last = first + QUADS - 1;
    float* const samples[2] = {first == 0 ? left : right, last == 0 ? left : right};
    ChannelMemory* const a = &memory->channels[first];
    ChannelMemory* const b = &memory->channels[last];
    Floats outputs = load_quads(a->outputs, b->outputs);
    Blocks blocks = {load_quads(a->states, b->states), load_quads(a->inputs, b->inputs), outputs};

    // Each block is loaded two turns early and taken in one turn early, for the same reason.
    blocks = take_in(filter, blocks, load_quads(samples[0], samples[1]));
    Floats coming = load_quads(samples[0] + FILTER_BLOCK, samples[1] + FILTER_BLOCK);
    size_t i = 0;
#pragma GCC unroll 2
    for (; i + FILTER_BLOCK < frames; i += FILTER_BLOCK) {
      const size_t ahead = fewer((uint32_t)i + 2 * FILTER_BLOCK, frames - FILTER_BLOCK);
      const Floats inputs = coming;
      coming = load_quads(samples[0] + ahead, samples[1] + ahead);
      outputs = add_last_two(filter->old_output_to_output, outputs, blocks.outputs);
      blocks = take_in(filter, blocks, inputs);
      store_quads(samples[0] + i, samples[1] + i, outputs);
    }
    outputs = add_last_two(filter->old_output_to_output, outputs, blocks.outputs);
    store_quads(samples[0] + i, samples[1] + i, outputs);
    store_quads(a->states, b->states, blocks.states);
    store_quads(a->inputs, b->inputs, blocks.inputs);
    store_quads(a->outputs, b->outputs, outputs);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The K-weighting, with a channel in each quad of a vector.

#include "dsp/loudness/k_weighting.h"
#include "dsp/simd/quads.h"

/// Each lane of a quad, all through that quad.
typedef struct {
  Floats lanes[4];
} Terms;

ALWAYS_INLINE Terms spread(Floats x) {
  return (Terms){{QUAD_LANE(x, 0), QUAD_LANE(x, 1), QUAD_LANE(x, 2), QUAD_LANE(x, 3)}};
}

ALWAYS_INLINE Floats product(const KColumn* columns, Terms x) {
  return mul_add(x.lanes[1], load(columns[1]), x.lanes[0] * load(columns[0])) +
         mul_add(x.lanes[3], load(columns[3]), x.lanes[2] * load(columns[2]));
}

/// `a` and `b` are one channel where a vector has one quad, or where none is left to pair it with.
static inline void run_pair(const KWeighting* filter, KChannel* a, KChannel* b, const float* in_a,
                            const float* in_b, size_t blocks) {
  Floats states = load_quads(a->states, b->states);
  Floats squares = load_quads(a->squares, b->squares);
  for (size_t i = 0; i < blocks * K_BLOCK; i += K_BLOCK) {
    const Terms early = spread(load_quads(in_a + i, in_b + i));
    const Terms late = spread(load_quads(in_a + i + 4, in_b + i + 4));
    const Terms before = spread(states);
    states = product(filter->to_states, early) + product(filter->to_states + 4, late) +
             product(filter->to_states + K_BLOCK, before);
    const Floats early_out = product(filter->to_early_outputs, early) +
                             product(filter->to_early_outputs + K_BLOCK, before);
    const Floats late_out = product(filter->to_late_outputs, early) +
                            product(filter->to_late_outputs + 4, late) +
                            product(filter->to_late_outputs + K_BLOCK, before);
    squares += mul_add(early_out, early_out, late_out * late_out);
  }
  store_quads(a->states, b->states, states);
  store_quads(a->squares, b->squares, squares);
}

void KERNEL(k_weighting_run)(const KWeighting* filter, KChannel* channels,
                             const float* const* samples, uint32_t count, size_t first,
                             size_t blocks) {
  for (uint32_t a = 0; a < count; a += QUADS) {
    const uint32_t b = min_u32(a + QUADS, count) - 1;
    run_pair(filter, &channels[a], &channels[b], samples[a] + first, samples[b] + first, blocks);
  }
}

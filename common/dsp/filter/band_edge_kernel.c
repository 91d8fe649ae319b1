// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The band edge's recursion, on both channels at once.

#include "dsp/filter/band_edge.h"
#include "dsp/simd/vector.h"

ALWAYS_INLINE Pair mul_add_pair(Pair a, Pair b, Pair c) {
#ifdef BUILD_FOR_AVX2
  return _mm_fmadd_pd(a, b, c);
#else
  return a * b + c;
#endif
}

ALWAYS_INLINE Pair between(Pair a, Pair b, Pair x) {
  return mul_add_pair(x, b - a, a);
}

ALWAYS_INLINE SectionWeights weights_between(const SectionWeights* a, const SectionWeights* b,
                                             Pair x) {
  return (SectionWeights){between(a->first_from_first, b->first_from_first, x),
                          between(a->first_from_input, b->first_from_input, x),
                          between(a->second_from_first, b->second_from_first, x),
                          between(a->second_from_input, b->second_from_input, x),
                          between(a->output_from_first, b->output_from_first, x),
                          between(a->output_from_second, b->output_from_second, x),
                          between(a->output_from_input, b->output_from_input, x)};
}

ALWAYS_INLINE Pair run_section(SectionWeights w, Pair states[2], Pair x) {
  const Pair first = states[0];
  const Pair second = states[1];
  const Pair input = x - second;
  states[0] = mul_add_pair(w.first_from_input, input, w.first_from_first * first);
  states[1] =
      mul_add_pair(w.second_from_input, input, mul_add_pair(w.second_from_first, first, second));
  return mul_add_pair(w.output_from_input, input,
                      mul_add_pair(w.output_from_first, first, w.output_from_second * second));
}

ALWAYS_INLINE void run(BandEdge* edge, bool moves, bool fades, float* left, float* right,
                       uint32_t frames) {
  Pair states[BUTTERWORTH_SECTIONS][2];
  memcpy(states, edge->states, sizeof(states));
  for (uint32_t i = 0; i < frames; ++i) {
    const Pair x = {(double)left[i], (double)right[i]};
    const Pair progress = pair_of((edge->phase + i + 1.0) / GRAIN);
    Pair y = x;
#pragma GCC unroll 2
    for (int k = 0; k < BUTTERWORTH_SECTIONS; ++k) {
      y = run_section(moves ? weights_between(&edge->from[k], &edge->to[k], progress) : edge->to[k],
                      states[k], y);
    }
    if (fades) {
      ramp_advance(&edge->share, 1);
      const double bypass = 1.0 - (double)ramp_value(&edge->share);
      y += bypass * bypass * (3.0 - 2.0 * bypass) * (x - y); // An S-curve has no corners to tick.
    }
    left[i] = (float)y[0];
    right[i] = (float)y[1];
  }
  memcpy(edge->states, states, sizeof(states));
}

/// The usual cases get builds of their own.
void KERNEL(band_edge_run)(BandEdge* edge, float* left, float* right, uint32_t frames) {
  if (edge->share.frames_left > 0) {
    run(edge, edge->is_moving, true, left, right, frames);
  } else if (edge->is_moving) {
    run(edge, true, false, left, right, frames);
  } else {
    run(edge, false, false, left, right, frames);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sharp waves and the residuals of their edges, for kernel files.

#pragma once

#include "dsp/simd/vector.h"
#include "dsp/tone/phasor.h"
#include "dsp/tone/waveform.h"

typedef struct {
  uint32_t frame;   ///< The first after it
  uint32_t segment; ///< Of the time from the edge to that frame
  float position;   ///< In the segment, from 0 to 1
  float size;
} Edge;

/// `position` is the time from the edge to `frame`, in segments.
static inline Edge edge_at(uint32_t frame, double position, float size) {
  const uint32_t segment = min_u32((uint32_t)(int32_t)position, EDGE_SEGMENTS - 1);
  return (Edge){frame, segment, (float)(position - (int32_t)segment), size};
}

/// The sums stay on the vector grid, for a store that straddled the last edge's stores would stall.
/// So the rows are read rotated, and their first vector holds both ends of the residual.
ALWAYS_INLINE void add_residual(float* residuals, const Residual* residual, uint32_t taps,
                                Edge edge) {
  enum { TOGETHER = 8 }; // Vectors that take turns, so that none waits for its own last step
  static const float step_up[] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
  const size_t askew = (edge.frame - taps / 2) % LANES;
  const float* const rows = residual->rows + edge_row(taps, edge.segment, 0) - askew;
  float* const sums = residuals + edge.frame - taps / 2 - askew;
  const Floats size = splat(edge.size);
  const Floats head_size = size * load(step_up + EDGE_PADDING - askew);
#pragma GCC unroll 2
  for (uint32_t first = 0; first < taps; first += TOGETHER * LANES) {
    const size_t count = min_u32(TOGETHER, (taps - first) / LANES);
    Floats values[TOGETHER];
#pragma GCC unroll 4
    for (size_t term = 0; term < 4; ++term) {
#pragma GCC unroll 8
      for (size_t v = 0; v < count; ++v) {
        const Floats next = load(rows + (3 - term) * (EDGE_PADDING + taps) + first + v * LANES);
        values[v] = term > 0 ? mul_add(values[v], splat(edge.position), next) : next;
      }
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < count; ++v) {
      const size_t i = first + v * LANES;
      store(sums + i, mul_add(values[v], i > 0 ? size : head_size, load(sums + i)));
      if (i == 0) {
        store(sums + taps, mul_add(values[v], size - head_size, load(sums + taps)));
      }
    }
  }
}

/// Phases are halved where two are subtracted, so that the difference keeps its sign.
ALWAYS_INLINE Floats sharp_plus(Floats residual, Wave wave, Words leading, Words trailing) {
  if (wave == WAVE_SAW) {
    return mul_add(to_floats((Ints)(leading - HALF_CYCLE)), splat(0x1p-31f), residual);
  }
  const Ints difference = (Ints)((trailing >> 1U) - (leading >> 1U));
  if (wave == WAVE_SQUARE) {
    return mul_add(to_floats(difference), splat(0x1p-30f), residual);
  }
  const Words falling = (Words)(difference >> 31);
  const Words side = HALF_CYCLE - (((Words)difference ^ falling) - falling);
  const Words travelled = (leading & ~falling) | (trailing & falling);
  const Floats climb = to_floats((Ints)(travelled - side)) / to_floats((Ints)side);
  return (Floats)((Words)climb ^ (falling & HALF_CYCLE)) + residual;
}

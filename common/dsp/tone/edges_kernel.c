// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the edges of a wave, and adds their BLEP or BLAMP residuals.

#include "dsp/simd/vector.h"
#include "dsp/tone/waveform.h"

/// What an edge adds to the residuals.
typedef struct {
  const float* row;
  float* sums;
  float place; ///< In its segment, from 0 to 1
  float size;
} Edge;

/// Phases can wrap every other frame, and one more entry is written than is counted.
enum { MOST_EDGES = CHUNK + 1 };

/// A bit for each frame of a grain at which the phase has just wrapped. Only one that is `moving`
/// can run backwards.
ALWAYS_INLINE uint32_t wraps_in_grain(const uint32_t* phases, bool moving) {
  uint32_t bits = 0;
#pragma GCC unroll 8
  for (size_t i = 0; i < GRAIN; i += LANES) {
    const Words now = load_words(phases + i);
    const Words before = load_words(phases + i - 1);
    bits |= top_bits(moving ? (now ^ before) & ~(now ^ (now - before)) : now) << i;
  }
  return moving ? bits : (bits << 1U | phases[-1] >> 31U) & ~bits;
}

/// Returns how many frames it has listed. A grain with no wrap writes an entry too, which saves a
/// branch that could not be predicted.
ALWAYS_INLINE size_t list_wraps(const uint32_t* phases, bool moving, size_t first, size_t frames,
                                uint32_t* list) {
  uint32_t wraps[CHUNK / GRAIN];
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    wraps[grain] = wraps_in_grain(phases + first + grain * GRAIN, moving);
  }
  size_t count = 0;
  for (size_t grain = 0; grain < frames / GRAIN; ++grain) {
    uint32_t rest = wraps[grain];
    do {
      list[count] = (uint32_t)(first + grain * GRAIN) + (uint32_t)__builtin_ctz(rest | 1U << 31U);
      count += rest != 0;
      rest &= rest - 1;
    } while (rest);
  }
  return count;
}

/// `sign` is +1 for an edge that goes or turns upwards.
ALWAYS_INLINE Edge edge_before(Waveform* waveform, const uint32_t* phases, size_t frame,
                               bool corner, float sign, uint32_t taps) {
  const double step = (int32_t)(phases[frame] - phases[frame - 1]);
  const double place = (int32_t)phases[frame] * (double)EDGE_SEGMENTS / step;
  const uint32_t segment = fewer((uint32_t)(int32_t)place, EDGE_SEGMENTS - 1);
  const uint32_t rise = waveform->leading[frame] - waveform->trailing[frame];
  const double size = corner ? fabs(step) * 0x1p33 / ((double)rise * -rise) : copysign(2.0, step);
  const Residual* const residual = corner ? &waveform->table->corner : &waveform->table->step;

  // The sums stay on the vector grid and the table is read askew: a store that straddled the last
  // edge's stores would stall.
  const size_t first = frame - taps / 2;
  const size_t askew = first % LANES;
  return (Edge){residual->rows + edge_row(taps, segment, 0) - askew,
                waveform->residuals + first - askew, (float)(place - (int32_t)segment),
                sign * (float)size};
}

ALWAYS_INLINE void add_residual(Edge edge, uint32_t taps) {
  const Floats x = splat(edge.place);
  const size_t row = EDGE_PADDING + taps;
#pragma GCC unroll 17
  for (size_t i = 0; i <= taps; i += LANES) {
    Floats tap = load(edge.row + 3 * row + i);
    tap = mul_add(tap, x, load(edge.row + 2 * row + i));
    tap = mul_add(tap, x, load(edge.row + row + i));
    tap = mul_add(tap, x, load(edge.row + i));
    store(edge.sums + i, mul_add(tap, splat(edge.size), load(edge.sums + i)));
  }
}

/// Each step has a loop of its own, so that no vector work waits for a division.
ALWAYS_INLINE void add_edges(Waveform* waveform, bool corners, uint32_t taps, size_t first,
                             size_t frames, bool moving) {
  Edge edges[MOST_EDGES];
  size_t count = 0;
  for (int kind = 0; kind < (waveform->wave == WAVE_SAW ? 1 : 2); ++kind) {
    const uint32_t* const phases = kind == 0 ? waveform->leading : waveform->trailing;
    const float sign = kind == 0 && waveform->wave != WAVE_SAW ? 1.0f : -1.0f;
    uint32_t wraps[MOST_EDGES];
    const size_t found = moving ? list_wraps(phases, true, first, frames, wraps)
                                : list_wraps(phases, false, first, frames, wraps);
    for (size_t i = 0; i < found; ++i) {
      edges[count++] = edge_before(waveform, phases, wraps[i], corners, sign, taps);
    }
  }
  for (size_t i = 0; i < count; ++i) {
    add_residual(edges[i], taps);
  }
}

void KERNEL(waveform_find_edges)(Waveform* waveform, uint32_t first, uint32_t frames, bool moving) {
  const bool corners = waveform->wave == WAVE_TRIANGLE;
  if (waveform->table->taps == SHORT_EDGE_TAPS) {
    add_edges(waveform, corners, SHORT_EDGE_TAPS, first, frames, moving);
  } else {
    add_edges(waveform, corners, LONG_EDGE_TAPS, first, frames, moving);
  }
}

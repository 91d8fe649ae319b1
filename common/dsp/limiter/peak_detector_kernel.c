// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/peak_detector.h"
#include "dsp/simd/quads.h"

#include <stdbool.h>

static inline float largest_in_cell(const float* values) {
  return largest_lane(larger(magnitude(load(values)), magnitude(load(values + CELL - LANES))));
}

/// A lane for each of LANES cells.
ALWAYS_INLINE Floats largest_in_cells(const float* values) {
  Floats rows[4];
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
    const float* const first = values + i * CELL;
    const float* const last = first + (size_t)(LANES - 4) * CELL;
    rows[i] =
        larger(magnitude(load_quads(first, last)), magnitude(load_quads(first + 4, last + 4)));
  }
  const Floats even = larger(weave_low(rows[0], rows[2]), weave_high(rows[0], rows[2]));
  const Floats odd = larger(weave_low(rows[1], rows[3]), weave_high(rows[1], rows[3]));
  return larger(weave_low(even, odd), weave_high(even, odd));
}

ALWAYS_INLINE void find_largest(const float* values, bool are_squares, int side, Pair* peaks,
                                uint32_t cells) {
  size_t cell = 0;
  for (; cell + LANES <= cells; cell += LANES) {
    const Floats largest = largest_in_cells(values + cell * CELL);
    const Floats sizes = are_squares ? square_root(largest) : largest;
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; ++i) {
      peaks[cell + i][side] = (double)sizes[i];
    }
  }
  for (; cell < cells; ++cell) {
    const float largest = largest_in_cell(values + cell * CELL);
    peaks[cell][side] = (double)(are_squares ? sqrtf(largest) : largest);
  }
}

void KERNEL(find_sample_peaks)(const float* samples, int side, Pair* peaks, uint32_t cells) {
  find_largest(samples, false, side, peaks, cells);
}

void KERNEL(find_treble_peaks)(const float* samples, int side, Pair* peaks, uint32_t cells) {
  ALIGNED float steps[CHUNK];
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    store(steps + i, 0.5f * (load(samples + i) - load(samples + i - 1)));
  }
  find_largest(steps, false, side, peaks, cells);
}

void KERNEL(find_crossings)(const float* samples, int side, PairMask* crossings, uint32_t cells) {
#pragma GCC unroll 4
  for (size_t cell = 0; cell < cells; ++cell, samples += CELL) {
    Ints crossed = {0};
    for (size_t i = 0; i < CELL; i += LANES) {
      crossed |= load(samples + i) * load(samples + i - 1) <= 0.0f;
    }
    crossings[cell][side] = top_bits((Words)crossed) ? -1 : 0;
  }
}

/// Taps a vector apart read the same vectors for neighbouring outputs, so they go together.
ALWAYS_INLINE void interpolate_vectors(const float* taps, const float* samples, float* halves,
                                       size_t vectors) {
  Floats sums[4] = {{0}};
#pragma GCC unroll 1
  for (size_t first_tap = 0; first_tap < LANES; ++first_tap) {
#pragma GCC unroll 8
    for (size_t k = 0; k < HALF_REACH; k += LANES) {
      const Floats tap = splat(taps[first_tap + k]);
#pragma GCC unroll 4
      for (size_t v = 0; v < vectors; ++v) {
        const Floats both = load(samples - first_tap + v * LANES - k) +
                            load(samples + first_tap + 1 + v * LANES + k);
        sums[v] = mul_add(both, tap, sums[v]);
      }
    }
  }
  for (size_t v = 0; v < vectors; ++v) {
    store(halves + v * LANES, sums[v]);
  }
}

/// halves[n] lies between samples[n] and samples[n + 1].
static inline void interpolate_halves(const float* taps, const float* samples, float* halves,
                                      size_t frames) {
  size_t i = 0;
  for (; i + (size_t)4 * LANES <= frames; i += (size_t)4 * LANES) {
    interpolate_vectors(taps, samples + i, halves + i, 4);
  }
  for (; i < frames; i += LANES) {
    interpolate_vectors(taps, samples + i, halves + i, 1);
  }
}

/// The points between before[0] and after[0], where the two signals interleave.
ALWAYS_INLINE Floats between(const float* taps, const float* before, const float* after) {
  Floats sum = (load(before) + load(after)) * taps[0];
#pragma GCC unroll 6
  for (int k = 1; k < QUARTER_REACH; ++k) {
    const Floats both = k % 2 == 0 ? load(before - k / 2) + load(after + k / 2)
                                   : load(after - (k + 1) / 2) + load(before + (k + 1) / 2);
    sum = mul_add(both, splat(taps[k]), sum);
  }
  return sum;
}

/// Of four evenly spaced points, takes the larger of the middle two. Where that is a local maximum,
/// gives the squared amplitude of the sinusoid through it and its neighbours; elsewhere, its
/// square.
ALWAYS_INLINE Floats crest_squared(const Floats* points) {
  const Floats squares[2] = {points[1] * points[1], points[2] * points[2]};
  const Ints first_is_larger = squares[0] >= squares[1];
  const Floats top = larger(squares[0], squares[1]);
  const Floats inner = choose(first_is_larger, points[2], points[1]);
  const Floats outer = choose(first_is_larger, points[0], points[3]);
  const Floats tilt = outer - inner;
  const Floats sum = outer + inner;
  // A little over 4, or on a flat top the rounding could leave no bend to divide by.
  const Floats bend = mul_add(sum, -sum, mul_add(top, splat(4.0001f), splat(1e-30f)));
  const Floats excess = where(top >= outer * outer, tilt * tilt / bend);
  return mul_add(top, excess, top);
}

void KERNEL(find_true_peaks)(const PeakDetector* detector, const float* samples, int side,
                             Pair* peaks, uint32_t cells) {
  enum { EARLY = CELL - QUARTER_REACH / 2 };
  ALIGNED float buffer[CELL + CHUNK];
  interpolate_halves(detector->half, samples - EARLY, buffer, (size_t)(cells + 1) * CELL);

  const float* const halves = buffer + EARLY;

  ALIGNED float quarters[CHUNK];
  ALIGNED float late_buffer[LANES + CHUNK];
  float* const three_quarters = late_buffer + LANES;
  three_quarters[-1] = between(detector->quarter, halves - 1, samples)[0];
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    store(quarters + i, between(detector->quarter, samples + i, halves + i));
    store(three_quarters + i, between(detector->quarter, halves + i, samples + i + 1));
  }

  ALIGNED float squares[CHUNK];
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    const Floats points[] = {load(three_quarters + i - 1), load(samples + i),
                             load(quarters + i),           load(halves + i),
                             load(three_quarters + i),     load(samples + i + 1)};
    store(squares + i, larger(crest_squared(points), crest_squared(points + 2)));
  }
  find_largest(squares, true, side, peaks, cells);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The peak detector's filters, and its search for crests.

#include "dsp/limiter/peak_detector.h"
#include "dsp/simd/quads.h"

#include <assert.h>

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

/// Given `(*peak)[side]`, clang would copy the whole pair through the stack, and stall on it.
ALWAYS_INLINE void set_peak(Pair* peak, int side, float size) {
  ((double*)peak)[side] = (double)size;
}

ALWAYS_INLINE void store_peaks(Floats sizes, int side, Pair* peaks) {
#pragma GCC unroll 8
  for (size_t i = 0; i < LANES; ++i) {
    set_peak(&peaks[i], side, sizes[i]);
  }
}

void KERNEL(find_sample_peaks)(const float* samples, int side, Pair* peaks, uint32_t cells) {
  size_t cell = 0;
  for (; cell + LANES <= cells; cell += LANES) {
    store_peaks(largest_in_cells(samples + cell * CELL), side, peaks + cell);
  }
  for (; cell < cells; ++cell) {
    set_peak(&peaks[cell], side, largest_in_cell(samples + cell * CELL));
  }
}

void KERNEL(find_treble_peaks)(const float* samples, int side, Pair* peaks, uint32_t cells) {
  ALIGNED float steps[CHUNK];
  for (size_t i = 0; i < (size_t)cells * CELL; i += LANES) {
    store(steps + i, 0.5f * (load(samples + i) - load(samples + i - 1)));
  }
  KERNEL(find_sample_peaks)(steps, side, peaks, cells);
}

void KERNEL(find_crossings)(const float* samples, int side, PairMask* crossings, uint32_t cells) {
#pragma GCC unroll 4
  for (size_t cell = 0; cell < cells; ++cell, samples += CELL) {
    Ints crossed = {0};
    for (size_t i = 0; i < CELL; i += LANES) {
      crossed |= load(samples + i) * load(samples + i - 1) <= 0.0f;
    }
    ((int64_t*)&crossings[cell])[side] = top_bits((Words)crossed) ? -1 : 0;
  }
}

/// Without `volatile`, GCC loads the vector again for each use.
ALWAYS_INLINE Floats load_once(const float* from) {
  return *(const volatile UnalignedFloats*)from;
}

enum { PASS_TAPS = 4 };

/// Adds the terms of tap `first` and of the taps 1 to 3 vectors further out. From one vector of
/// outputs to the next these need only one new vector on each side; the rest stay in two rings of
/// registers. Unaligned loads would otherwise take longer than the arithmetic.
ALWAYS_INLINE void add_taps(const float* taps, size_t first, const float* samples, float* halves,
                            size_t frames) {
  const float* const earlier = samples - first;
  const float* const later = samples + first + 1;
  Floats weights[PASS_TAPS];
  Floats before[PASS_TAPS];
  Floats after[PASS_TAPS];
  weights[0] = splat(taps[first]);
#pragma GCC unroll 4
  for (size_t k = 1; k < PASS_TAPS; ++k) {
    weights[k] = splat(taps[first + k * LANES]);
    before[PASS_TAPS - k] = load_once(earlier - k * LANES);
    after[k - 1] = load_once(later + (k - 1) * LANES);
  }
  for (size_t i = 0;;) {
#pragma GCC unroll 4
    for (size_t turn = 0; turn < PASS_TAPS; ++turn) {
      before[turn] = load_once(earlier + i);
      after[(turn - 1) % PASS_TAPS] = load_once(later + i + (size_t)(PASS_TAPS - 1) * LANES);
      Floats sum = first > 0 ? load(halves + i) : splat(0.0f);
#pragma GCC unroll 4
      for (size_t k = 0; k < PASS_TAPS; ++k) {
        const Floats both = before[(turn - k) % PASS_TAPS] + after[(turn + k) % PASS_TAPS];
        sum = mul_add(both, weights[k], sum);
      }
      store(halves + i, sum);
      i += LANES;
      if (i == frames) {
        return;
      }
    }
  }
}

/// halves[n] lies between samples[n] and samples[n + 1].
static inline void interpolate_halves(const float* taps, const float* samples, float* halves,
                                      size_t frames) {
  add_taps(taps, 0, samples, halves, frames);
#pragma GCC unroll 1
  for (size_t pass = 1; pass < HALF_REACH / PASS_TAPS; ++pass) {
    add_taps(taps, pass % LANES + pass / LANES * LANES * PASS_TAPS, samples, halves, frames);
  }
}

/// Point `n` of the signal at twice the rate.
ALWAYS_INLINE Floats doubled(const float* samples, const float* halves, int n) {
  return load_once(n % 2 == 0 ? samples + n / 2 : halves + (n - 1) / 2);
}

typedef struct {
  Floats early;
  Floats late;
} Quarters;

/// The points on both sides of a halfway point, which share all their inputs but one.
ALWAYS_INLINE Quarters quarters_of(const float* taps, const float* samples, const float* halves) {
  Floats before = doubled(samples, halves, 0);
  Floats after = doubled(samples, halves, 2);
  const Floats middle = doubled(samples, halves, 1);
  Quarters sums = {(before + middle) * taps[0], (middle + after) * taps[0]};
#pragma GCC unroll 6
  for (int k = 1; k < QUARTER_REACH; ++k) {
    const Floats earlier = doubled(samples, halves, -k);
    const Floats later = doubled(samples, halves, k + 2);
    sums.early = mul_add(earlier + after, splat(taps[k]), sums.early);
    sums.late = mul_add(before + later, splat(taps[k]), sums.late);
    before = earlier;
    after = later;
  }
  return sums;
}

/// The square of a point, and its two neighbours.
typedef struct {
  Floats square;
  Floats inner;
  Floats outer; ///< The one that may be larger
} Top;

/// The largest of a frame's four points, which `points` has with one more on each side. No other
/// can be a crest that matters, as even at half the rate crests lie a whole frame apart.
ALWAYS_INLINE Top top_of(const Floats points[6]) {
  const Floats squares[] = {points[1] * points[1], points[2] * points[2], points[3] * points[3],
                            points[4] * points[4]};
  const Floats even = larger(squares[0], squares[2]);
  const Floats odd = larger(squares[1], squares[3]);
  const Floats beside_even = choose(squares[0] >= squares[2], points[0], points[4]);
  const Floats beside_odd = choose(squares[1] >= squares[3], points[1], points[5]);
  return (Top){larger(even, odd), choose(even >= odd, points[2], points[3]),
               choose(even >= odd, beside_even, beside_odd)};
}

/// For a local maximum, the squared amplitude of the sinusoid through it and its neighbours; for
/// any other point, its square.
ALWAYS_INLINE Floats crest_squared(Top top) {
  const Floats tilt = top.outer - top.inner;
  const Floats sum = top.outer + top.inner;
  // A little over 4, or on a flat top the rounding could leave no bend to divide by.
  const Floats bend = mul_add(sum, -sum, mul_add(top.square, splat(4.0001f), splat(1e-30f)));
  const Floats excess = where(top.square >= top.outer * top.outer, tilt * tilt / bend);
  return mul_add(top.square, excess, top.square);
}

/// Gives the square of each frame's crest.
static void find_crests(const PeakDetector* detector, const float* samples, float* squares,
                        size_t frames) {
  enum { EARLY = CELL - QUARTER_REACH / 2 };
  ALIGNED float buffer[CELL + CHUNK];
  interpolate_halves(detector->half, samples - EARLY, buffer, frames + CELL);
  const float* const halves = buffer + EARLY;

  ALIGNED float quarters[CHUNK];
  ALIGNED float late_buffer[LANES + CHUNK];
  float* const three_quarters = late_buffer + LANES;
  three_quarters[-1] = quarters_of(detector->quarter, samples - 1, halves - 1).late[0];
  for (size_t i = 0; i < frames; i += LANES) {
    const Quarters both = quarters_of(detector->quarter, samples + i, halves + i);
    store(quarters + i, both.early);
    store(three_quarters + i, both.late);
  }

  for (size_t i = 0; i < frames; i += LANES) {
    const Floats points[] = {load(three_quarters + i - 1), load(samples + i),
                             load(quarters + i),           load(halves + i),
                             load(three_quarters + i),     load(samples + i + 1)};
    store(squares + i, crest_squared(top_of(points)));
  }
}

/// A point between two samples is the line through them plus a weighted sum of the second
/// differences around it, and the magnitudes of the weights add up to 0.57 at most. The rest of
/// the 0.75 is for the sinusoid through the points.
static inline bool may_pass(float threshold, const float* samples, size_t frames) {
  enum { EARLY = DETECTOR_BEHIND - 2, LATE = DETECTOR_AHEAD - 1 };
  static_assert((EARLY + LATE) % LANES == 0, "The loop must end with the last sample");
  const float limit = 0.9999f * threshold; // Room for the filters' rounding
  Floats highest = splat(0.0f);
  Floats bend = splat(0.0f);
  for (const float* at = samples - EARLY; at < samples + frames + LATE; at += LANES) {
    const Floats middle = load_once(at);
    if (top_bits((Words)(magnitude(middle) > limit))) {
      return true;
    }
    highest = larger(highest, magnitude(middle));
    bend = larger(bend, magnitude((load(at - 1) - middle) + (load(at + 1) - middle)));
  }
  return largest_lane(highest) + 0.75f * largest_lane(bend) > limit;
}

void KERNEL(find_true_peaks)(const PeakDetector* detector, const float* samples, int side,
                             Pair* peaks, uint32_t cells) {
  ALIGNED float squares[CHUNK];
  find_crests(detector, samples, squares, (size_t)cells * CELL);
  size_t cell = 0;
  for (; cell + LANES <= cells; cell += LANES) {
    store_peaks(square_root(largest_in_cells(squares + cell * CELL)), side, peaks + cell);
  }
  for (; cell < cells; ++cell) {
    set_peak(&peaks[cell], side, sqrtf(largest_in_cell(squares + cell * CELL)));
  }
}

float KERNEL(find_largest_magnitude)(const float* samples, uint32_t frames) {
  Floats highest = splat(0.0f);
  for (size_t i = 0; i < frames; i += LANES) {
    highest = larger(highest, magnitude(load(samples + i)));
  }
  return largest_lane(highest);
}

float KERNEL(find_highest_true_peak)(const PeakDetector* detector, float so_far,
                                     const float* samples, uint32_t frames) {
  if (!may_pass(so_far, samples, frames)) {
    return so_far;
  }
  ALIGNED float squares[CHUNK];
  find_crests(detector, samples, squares, frames);
  return fmaxf(so_far, sqrtf(KERNEL(find_largest_magnitude)(squares, frames)));
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Newton's method, on a vector of curves at a time.

#include "dsp/simd/quads.h"
#include "dsp/tone/crossings.h"

enum { CLAMPED_ITERATIONS = 3, MAX_ITERATIONS = 16 };

/// In samples. A correction leaves an error of about its square, times the bend over the slope.
static const float tolerance = 5e-8f;

static inline void load_terms(const Crossings* crossings, size_t first, Floats terms[CURVE_TERMS]) {
#pragma GCC unroll 2
  for (size_t power = 0; power < CURVE_TERMS; power += 4) {
#pragma GCC unroll 4
    for (size_t row = 0; row < 4; ++row) {
      terms[power + row] = load_quads(crossings->curves[first + row] + power,
                                      crossings->curves[first + row + LANES - 4] + power);
    }
    transpose_quads(terms + power);
  }
}

static inline Floats solve(const Floats terms[CURVE_TERMS], Floats low, Floats high, Ints open) {
  const Floats bend = magnitude(terms[2]) + 2.0f * magnitude(terms[3]);
  const Floats on_tangent = -terms[0] / larger(terms[1], splat(1e-20f));
  Floats time = choose((on_tangent > low) & (on_tangent < high), on_tangent, 0.5f * (low + high));
  for (int iteration = 0; iteration < MAX_ITERATIONS && top_bits((Words)open); ++iteration) {
    Floats slope = terms[CURVE_TERMS - 1];
    Floats value = mul_add(slope, time, terms[CURVE_TERMS - 2]);
#pragma GCC unroll 6
    for (int power = CURVE_TERMS - 3; power >= 0; --power) {
      slope = mul_add(slope, time, value);
      value = mul_add(value, time, terms[power]);
    }
    low = choose(value < 0.0f, time, low);
    high = choose(value < 0.0f, high, time);
    const Floats guess = time - value / larger(slope, splat(1e-20f));
    Floats next = smaller(larger(guess, low), high);
    if (iteration >= CLAMPED_ITERATIONS) {
      next = choose(next == guess, guess, 0.5f * (low + high));
    }
    const Ints moves = (next - time) * (next - time) * bend > tolerance * slope;
    time = choose(open, next, time);
    open &= moves;
  }
  return time;
}

void KERNEL(crossings_solve)(Crossings* crossings) {
  for (uint32_t first = 0; first < crossings->count; first += LANES) {
    Floats terms[CURVE_TERMS];
    load_terms(crossings, first, terms);
    store(crossings->times + first,
          solve(terms, load(crossings->earliest + first), load(crossings->latest + first),
                (Ints)(lane_numbers() + first) < (int32_t)crossings->count));
  }
}

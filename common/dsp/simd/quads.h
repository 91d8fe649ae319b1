// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vectors as one or two groups of four lanes, within which shuffles are cheap. For kernel files.

#pragma once

#include "dsp/simd/vector.h"

enum { QUADS = LANES / 4 };

#ifdef BUILD_FOR_AVX2

static inline Floats load_quads(const float* first, const float* last) {
  return _mm256_loadu2_m128(last, first);
}

static inline void store_quads(float* first, float* last, Floats x) {
  _mm256_storeu2_m128(last, first, x);
}

/// Lanes `a` to `d` of each quad, in that order. The integer shuffle is the quicker one.
#  define SHUFFLE_QUADS(x, a, b, c, d)                                                             \
    ((Floats)_mm256_shuffle_epi32((__m256i)(x), _MM_SHUFFLE(d, c, b, a)))

#else

static inline Floats load_quads(const float* first, const float* last) {
  (void)last;
  return load(first);
}

static inline void store_quads(float* first, const float* last, Floats x) {
  (void)last;
  store(first, x);
}

#  define SHUFFLE_QUADS(x, a, b, c, d) ((Floats){(x)[a], (x)[b], (x)[c], (x)[d]})

#endif

/// Lane `k` of each quad, all through that quad.
#define QUAD_LANE(x, k) SHUFFLE_QUADS(x, k, k, k, k)

/// In each quad, lanes 0 and 1 of `a` and `b` in turn.
static inline Floats weave_low(Floats a, Floats b) {
#ifdef __x86_64__
  return X86(unpacklo_ps)(a, b);
#else
  return (Floats){a[0], b[0], a[1], b[1]};
#endif
}

/// The same for lanes 2 and 3.
static inline Floats weave_high(Floats a, Floats b) {
#ifdef __x86_64__
  return X86(unpackhi_ps)(a, b);
#else
  return (Floats){a[2], b[2], a[3], b[3]};
#endif
}

/// In each quad, lane j of rows[i] swaps with lane i of rows[j].
static inline void transpose_quads(Floats rows[4]) {
  const Floats low[2] = {weave_low(rows[0], rows[2]), weave_low(rows[1], rows[3])};
  const Floats high[2] = {weave_high(rows[0], rows[2]), weave_high(rows[1], rows[3])};
  rows[0] = weave_low(low[0], low[1]);
  rows[1] = weave_high(low[0], low[1]);
  rows[2] = weave_low(high[0], high[1]);
  rows[3] = weave_high(high[0], high[1]);
}

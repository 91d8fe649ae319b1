// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vectors as one or two groups of four lanes, within which shuffles are cheap. For kernel files.

#pragma once

#include "simd/vector.h"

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

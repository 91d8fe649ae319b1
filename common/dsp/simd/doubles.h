// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vectors of doubles, as wide as the CPU path allows. For kernel files only.

#pragma once

#include "dsp/simd/vector.h"

#include <stdbool.h>

typedef double Doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t Quadwords __attribute__((vector_size(VECTOR_BYTES)));

static inline Doubles load_doubles(const double* from) {
  Doubles x;
  memcpy(&x, from, sizeof(x));
  return x;
}

static inline void store_doubles(double* to, Doubles x) {
  memcpy(to, &x, sizeof(x));
}

static inline void store_as_floats(float* to, Doubles x) {
  typedef float Narrowed __attribute__((vector_size(VECTOR_BYTES / 2)));
  const Narrowed narrowed = __builtin_convertvector(x, Narrowed);
  memcpy(to, &narrowed, sizeof(narrowed));
}

/// The first half of the lanes, or the second.
ALWAYS_INLINE Doubles widened(Floats x, size_t half) {
#ifdef BUILD_FOR_AVX2
  return _mm256_cvtps_pd(half ? high_half(x) : low_half(x));
#else
  return (Doubles){(double)x[2 * half], (double)x[2 * half + 1]};
#endif
}

ALWAYS_INLINE Doubles widened_ints(Ints x, size_t half) {
#ifdef BUILD_FOR_AVX2
  return _mm256_cvtepi32_pd((__m128i)(half ? high_half((Floats)x) : low_half((Floats)x)));
#else
  return (Doubles){x[2 * half], x[2 * half + 1]};
#endif
}

static inline Doubles splat_double(double x) {
  return x - (Doubles){0};
}

static inline double sum_of_lanes(Doubles x) {
  double sum = x[0];
  for (int lane = 1; lane < DOUBLE_LANES; ++lane) {
    sum += x[lane];
  }
  return sum;
}

static inline Doubles magnitude_of_doubles(Doubles x) {
  return (Doubles)((Quadwords)x & (uint64_t)INT64_MAX);
}

static inline bool any_top_bit(Quadwords x) {
  return (top_bits((Words)x) & 0xAAU) != 0; // The high word of each is the odd one.
}

/// Masks are Ints here too: without SSE4, GCC would work on 64-bit masks lane by lane.
static inline Ints exceeds(Doubles x, double bound) {
  return (Ints)(x > bound);
}

static inline Doubles choose_doubles(Ints mask, Doubles if_set, Doubles if_clear) {
#ifdef BUILD_FOR_AVX2
  return _mm256_blendv_pd(if_clear, if_set, (Doubles)mask);
#else
  return (Doubles)choose(mask, (Floats)if_set, (Floats)if_clear);
#endif
}

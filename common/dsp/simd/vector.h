// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vectors as wide as the CPU path allows. For kernel files only: the width differs between paths.

#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef BUILD_FOR_AVX2
enum { LANES = 8 };
#else
enum { LANES = 4 };
#endif
enum { VECTOR_BYTES = 4 * LANES, DOUBLE_LANES = LANES / 2 };

typedef float Floats __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t Ints __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t Words __attribute__((vector_size(VECTOR_BYTES)));

static inline Floats load(const float* from) {
  Floats x;
  memcpy(&x, from, sizeof(x));
  return x;
}

static inline Words load_words(const uint32_t* from) {
  Words x;
  memcpy(&x, from, sizeof(x));
  return x;
}

// Unlike memcpy, a store through these types cannot alias a pointer, so loops need not reload any.
typedef Floats UnalignedFloats __attribute__((aligned(4)));
typedef Words UnalignedWords __attribute__((aligned(4)));

static inline void store(float* to, Floats x) {
  *(UnalignedFloats*)to = x;
}

static inline void store_words(uint32_t* to, Words x) {
  *(UnalignedWords*)to = x;
}

static inline Floats splat(float x) {
  return x - (Floats){0};
}

/// 0, 1, 2 and so on.
static inline Words lane_numbers(void) {
  static const uint32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return load_words(numbers);
}

static inline Floats to_floats(Ints x) {
  return __builtin_convertvector(x, Floats);
}

/// `first`, `first` + 1 and so on.
static inline Floats counting_from(uint32_t first) {
  return to_floats((Ints)(lane_numbers() + first));
}

static inline Floats magnitude(Floats x) {
  return (Floats)((Ints)x & INT32_MAX);
}

/// `x` where `mask` is set, and 0 elsewhere.
static inline Floats where(Ints mask, Floats x) {
  return (Floats)(mask & (Ints)x);
}

static inline Floats choose(Ints mask, Floats if_set, Floats if_clear) {
  return (Floats)((mask & (Ints)if_set) | (~mask & (Ints)if_clear));
}

#ifdef __x86_64__
#  include "dsp/simd/vector_x86.h"
#else
#  include "dsp/simd/vector_portable.h"
#endif

/// Zero for a NaN, an infinity or a denormal number. In integers, so that none of them costs time.
static inline Floats normal_or_zero(Floats x) {
  x = in_register(x);
  // Adding 1 to the exponent takes these, and only these, to 0 or 1.
  const Ints raised = (Ints)((Words)x + 0x00800000U);
  return where_nonzero(raised & 0x7F000000, x);
}

static inline bool all_zero(Words x) {
  return top_bits((Words)(x == 0)) == (1U << LANES) - 1;
}

static inline Floats clamped(Floats x, float low, float high) {
  return smaller(larger(x, splat(low)), splat(high));
}

/// The first `count` lanes, and zeros. Nothing past them is read.
static inline Floats load_some(const float* from, uint32_t count) {
  return count == LANES ? load(from) : load_part(from, count);
}

static inline void store_some(float* to, Floats x, uint32_t count) {
  if (count == LANES) {
    store(to, x);
  } else {
    store_part(to, x, count);
  }
}

/// Runs `statement` for each vector of `frames`, with `i` at its start and `n` frames in it.
/// Whole vectors get a copy of their own, in which `n` is a constant.
#define FOR_EACH_VECTOR(frames, statement)                                                         \
  do {                                                                                             \
    size_t i = 0;                                                                                  \
    for (; i + LANES <= (frames); i += LANES) {                                                    \
      const uint32_t n = LANES;                                                                    \
      statement;                                                                                   \
    }                                                                                              \
    if (i < (frames)) {                                                                            \
      const uint32_t n = (frames) % LANES;                                                         \
      statement;                                                                                   \
    }                                                                                              \
  } while (0)

#define ALWAYS_INLINE static inline __attribute__((always_inline))

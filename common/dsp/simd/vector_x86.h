// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The part of vector.h that C has no operator for, on SSE2 and AVX2. See vector_portable.h.

#pragma once

#ifdef BUILD_FOR_AVX2
#  include <immintrin.h>
#else
#  include <emmintrin.h>
#endif

static inline void store_under_four(float* to, __m128 x, uint32_t count) {
  if (count > 0) {
    to[0] = x[0];
    if (count > 1) {
      to[1] = x[1];
    }
    if (count > 2) {
      to[2] = x[2];
    }
  }
}

#ifdef BUILD_FOR_AVX2

#  define X86(operation) _mm256_##operation

static inline Floats mul_add(Floats a, Floats b, Floats c) {
  return _mm256_fmadd_ps(a, b, c);
}

static inline Floats mul_subtract(Floats a, Floats b, Floats c) {
  return _mm256_fnmadd_ps(a, b, c);
}

static inline Floats where_nonzero(Ints test, Floats x) {
  return (Floats)_mm256_sign_epi32((__m256i)x, (__m256i)test);
}

/// As a shuffle, which more of the CPU's units can do.
static inline Words shifted_16_up(Words x) {
  const Words bytes = 0x01008080U + lane_numbers() % 4 * 0x04040000U;
  return (Words)_mm256_shuffle_epi8((__m256i)x, (__m256i)bytes);
}

static inline __m128 low_half(Floats x) {
  return _mm256_castps256_ps128(x);
}

static inline __m128 high_half(Floats x) {
  return _mm256_extractf128_ps(x, 1);
}

static inline Floats load_part(const float* from, uint32_t count) {
  return _mm256_maskload_ps(from, (__m256i)((Ints)lane_numbers() < (int32_t)count));
}

static inline void store_part(float* to, Floats x, uint32_t count) {
  // A masked store would do, but AMD's CPUs take twenty cycles over one.
  __m128 rest = low_half(x);
  if (count & 4U) {
    _mm_storeu_ps(to, rest);
    rest = high_half(x);
  }
  store_under_four(to + (count & 4U), rest, count % 4);
}

#else

#  define X86(operation) _mm_##operation

static inline Floats mul_add(Floats a, Floats b, Floats c) {
  return a * b + c;
}

static inline Floats mul_subtract(Floats a, Floats b, Floats c) {
  return c - a * b;
}

static inline Floats where_nonzero(Ints test, Floats x) {
  return where(test > 0, x);
}

static inline Words shifted_16_up(Words x) {
  return x << 16U;
}

static inline __m128 low_half(Floats x) {
  return x;
}

static inline __m128 high_half(Floats x) {
  return _mm_movehl_ps(x, x);
}

static inline Floats load_part(const float* from, uint32_t count) {
  return (Floats){from[0], count > 1 ? from[1] : 0.0f, count > 2 ? from[2] : 0.0f, 0.0f};
}

static inline void store_part(float* to, Floats x, uint32_t count) {
  store_under_four(to, x, count);
}

#endif

static inline Floats in_register(Floats x) {
  __asm__("" : "+x"(x));
  return x;
}

static inline Floats larger(Floats a, Floats b) {
  return X86(max_ps)(a, b);
}

static inline Floats smaller(Floats a, Floats b) {
  return X86(min_ps)(a, b);
}

static inline Floats square_root(Floats x) {
  return X86(sqrt_ps)(x);
}

static inline uint32_t top_bits(Words x) {
  return (uint32_t)X86(movemask_ps)((Floats)x);
}

static inline float largest_lane(Floats x) {
  __m128 folded = _mm_max_ps(low_half(x), high_half(x));
  if (LANES > 4) {
    folded = _mm_max_ps(folded, _mm_movehl_ps(folded, folded));
  }
  return folded[0] > folded[1] ? folded[0] : folded[1];
}

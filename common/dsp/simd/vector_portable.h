// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The part of vector.h that C has no operator for, as lane loops. They compile to NEON.

#pragma once

/// a * b + c, fused where the CPU can.
static inline Floats mul_add(Floats a, Floats b, Floats c) {
#ifdef FP_FAST_FMAF
  for (int lane = 0; lane < LANES; ++lane) {
    c[lane] = fmaf(a[lane], b[lane], c[lane]);
  }
  return c;
#else
  return a * b + c;
#endif
}

/// c - a * b. Given a negated factor instead, GCC for x86 would keep that in a register of its own.
static inline Floats mul_subtract(Floats a, Floats b, Floats c) {
  return mul_add(-a, b, c);
}

/// `x` where `test` is above 0, and 0 where it is 0. It is never negative.
static inline Floats where_nonzero(Ints test, Floats x) {
  return where(test > 0, x);
}

static inline Words shifted_16_up(Words x) {
  return x << 16U;
}

/// Has `x` made here, and once. GCC for x86 would load a value anew for each use, and put off a sum
/// until its use.
static inline Floats in_register(Floats x) {
  return x;
}

static inline Floats larger(Floats a, Floats b) {
  return choose(a > b, a, b);
}

static inline Floats smaller(Floats a, Floats b) {
  return choose(a < b, a, b);
}

static inline Floats square_root(Floats x) {
  for (int lane = 0; lane < LANES; ++lane) {
    x[lane] = sqrtf(x[lane]);
  }
  return x;
}

/// Each lane's top bit, with lane 0 in bit 0.
static inline uint32_t top_bits(Words x) {
  const Words placed = x >> 31U << lane_numbers();
  return placed[0] | placed[1] | placed[2] | placed[3];
}

static inline float largest_lane(Floats x) {
  return fmaxf(fmaxf(x[0], x[1]), fmaxf(x[2], x[3]));
}

static inline Floats load_part(const float* from, uint32_t count) {
  return (Floats){from[0], count > 1 ? from[1] : 0.0f, count > 2 ? from[2] : 0.0f, 0.0f};
}

static inline void store_part(float* to, Floats x, uint32_t count) {
  for (uint32_t lane = 0; lane < count; ++lane) {
    to[lane] = x[lane];
  }
}

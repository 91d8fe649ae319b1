// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A left and a right value in one register, on every CPU path. With these a recursion serves both
// channels at once and without branches, so its cost does not depend on the signal.

#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __x86_64__
#  include <emmintrin.h>
#endif

typedef double Pair __attribute__((vector_size(16)));
typedef int64_t PairMask __attribute__((vector_size(16)));

static inline Pair pair_of(double both) {
  return (Pair){both, both};
}

static inline Pair pair_swapped(Pair x) {
  return (Pair){x[1], x[0]};
}

static inline bool pair_equals(Pair a, Pair b) {
  return a[0] == b[0] && a[1] == b[1];
}

/// `x` where `mask` is set, and 0 elsewhere.
static inline Pair pair_where(PairMask mask, Pair x) {
  return (Pair)(mask & (PairMask)x);
}

static inline Pair pair_choose(PairMask mask, Pair if_set, Pair if_clear) {
  return (Pair)((mask & (PairMask)if_set) | (~mask & (PairMask)if_clear));
}

static inline Pair pair_larger(Pair a, Pair b) {
#ifdef __x86_64__
  return _mm_max_pd(a, b);
#else
  return pair_choose(a > b, a, b);
#endif
}

static inline Pair pair_smaller(Pair a, Pair b) {
#ifdef __x86_64__
  return _mm_min_pd(a, b);
#else
  return pair_choose(a < b, a, b);
#endif
}

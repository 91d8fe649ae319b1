// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Clipping heaps samples up at the peak. Even a steady sine has only 2.4 times as many in the top
// slice of its range as in the slice below.

#include "impulse/clipping.h"

static const double slice = 0.005;
static const double min_peak = 0.02; // Under this, a slice is only a few steps of 16 bits.

/// At the top of both sides with a `sign` of 1, or at the bottom with -1.
static size_t count_at(const Signal* recording, double sign) {
  const Complex* const end = recording->frames + recording->length;
  Pair peak = {0};
  for (const Complex* x = recording->frames; x < end; ++x) {
    peak = pair_larger(sign * pair_of_frame(*x), peak);
  }
  Pair top = {0};
  Pair high = {0}; // With the next four slices, which span a step of 8 bits
  for (const Complex* x = recording->frames; x < end; ++x) {
    const Pair sides = sign * pair_of_frame(*x);
    top += pair_where(sides > peak * (1.0 - slice), pair_of(1.0));
    high += pair_where(sides > peak * (1.0 - 5.0 * slice), pair_of(1.0));
  }
  const Pair clipped = pair_where((peak > min_peak) & (top > 2.0 * (high - top) + 8.0), top);
  return (size_t)(clipped[0] + clipped[1]);
}

size_t clipping_count(const Signal* recording) {
  return count_at(recording, 1.0) + count_at(recording, -1.0);
}

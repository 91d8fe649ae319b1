// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sums in doubles, since a DC may be far larger than the signal on it.

#include "dsp/analysis/moments.h"
#include "dsp/simd/doubles.h"

void KERNEL(moments_add)(Moments* moments, const float* left, const float* right, uint32_t frames) {
  Doubles sums[2] = {0};
  Doubles squares[2] = {0};
  Doubles products = {0};
  FOR_EACH_VECTOR(frames, {
    const Floats lefts = load_some(left + i, n);
    const Floats rights = load_some(right + i, n);
    const Doubles l0 = widened(lefts, 0);
    const Doubles l1 = widened(lefts, 1);
    const Doubles r0 = widened(rights, 0);
    const Doubles r1 = widened(rights, 1);
    sums[0] += l0 + l1;
    sums[1] += r0 + r1;
    squares[0] += l0 * l0 + l1 * l1;
    squares[1] += r0 * r0 + r1 * r1;
    products += l0 * r0 + l1 * r1;
  });
  moments->count += frames;
  moments->products += sum_of_lanes(products);
  for (int side = 0; side < 2; ++side) {
    moments->sums[side] += sum_of_lanes(sums[side]);
    moments->squares[side] += sum_of_lanes(squares[side]);
  }
}

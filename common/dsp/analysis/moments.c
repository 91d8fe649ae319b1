// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/analysis/moments.h"

#include "dsp/base/maths.h"

double moments_correlation(const Moments* moments) {
  double spreads[2];
  for (int side = 0; side < 2; ++side) {
    const double whole = moments->count * moments->squares[side];
    spreads[side] = whole - moments->sums[side] * moments->sums[side];
    if (spreads[side] <= 1e-12 * whole + 1e-30) { // No more than the rounding of a DC
      return (double)NAN;
    }
  }
  const double shared = moments->count * moments->products - moments->sums[0] * moments->sums[1];
  return clamp(shared / sqrt(spreads[0] * spreads[1]), -1.0, 1.0);
}

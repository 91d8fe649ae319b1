// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The top of a hump.

#pragma once

/// Golden-section search for the highest `score` within `reach` of `centre`.
static inline double search_top(double (*score)(void* context, double x), void* context,
                                double centre, double reach) {
  const double golden = 0.6180339887498949;
  double outer = centre - reach; // The best so far lies nearer to this end than to the other.
  double other = centre + reach;
  double best = other + golden * (outer - other);
  double most = score(context, best);
  for (int step = 0; step < 18; ++step) {
    const double x = outer + golden * (other - outer);
    const double value = score(context, x);
    if (value > most) {
      outer = best;
      best = x;
      most = value;
    } else {
      other = outer;
      outer = x;
    }
  }
  return best;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/search.h"

#include <math.h>

double search_grid(Objective score, void* context, double centre, double step, int steps) {
  double best = centre;
  double most = 0.0;
  for (int i = -steps; i <= steps; ++i) {
    const double value = score(context, centre + i * step);
    if (value > most) {
      best = centre + i * step;
      most = value;
    }
  }
  return best;
}

double search_golden(Objective score, void* context, double centre, double reach) {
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

double search_maximum(Objective score, void* context, double centre, double step, int steps) {
  return search_golden(score, context, search_grid(score, context, centre, step, steps), step);
}

ParabolaTop parabola_top(double before, double middle, double after) {
  const double rise = after - before;
  const double bend = 2.0 * middle - before - after;
  const double offset = bend > fabs(rise) ? 0.5 * rise / bend : 0.0;
  return (ParabolaTop){offset, middle + 0.25 * rise * offset};
}

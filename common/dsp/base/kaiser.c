// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/base/kaiser.h"

#include <math.h>

static double bessel_i0(double x) {
  double term = 1.0;
  double sum = 1.0;
  for (int k = 1; term > 1e-13 * sum; ++k) {
    term *= 0.25 * x * x / (k * k);
    sum += term;
  }
  return sum;
}

double kaiser_impulse(const KaiserLowpass* design, double t) {
  const double inside = 1.0 - t * t / (design->reach * design->reach);
  if (inside < 0.0) {
    return 0.0;
  }
  const double width = 2.0 * design->cutoff;
  const double sinc = t == 0.0 ? width : sin(M_PI * width * t) / (M_PI * t);
  return sinc * bessel_i0(design->beta * sqrt(inside)) / bessel_i0(design->beta);
}

void kaiser_taps(const KaiserLowpass* design, double first_t, float* taps, unsigned count) {
  double sum = 0.0;
  for (unsigned i = 0; i < count; ++i) {
    taps[i] = (float)kaiser_impulse(design, first_t + i);
    sum += (double)taps[i];
  }
  for (unsigned i = 0; i < count; ++i) {
    taps[i] = (float)((double)taps[i] / sum);
  }
}

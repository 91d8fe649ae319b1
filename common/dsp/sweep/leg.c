// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/sweep/leg.h"

#include <complex.h>
#include <math.h>

SweepLeg sweep_leg(SweepShape shape, double from, double to, double frames) {
  if (shape == SWEEP_LINEAR || from == to) {
    return (SweepLeg){SWEEP_LINEAR, from, to, frames, (to - from) / frames};
  }
  const double span = shape == SWEEP_SIREN ? 2.0 * M_PI : log(to / from);
  return (SweepLeg){shape, from, to, frames, span / frames};
}

/// The curves are the two parts of the integral of exp(k i) - 1, for a real or an imaginary k.
static void exponential_curves(double complex k, double complex exp_k_less_1, SweepCurves* curves) {
  double* const real = curves->curves[0];
  double* const imaginary = curves->curves[1];
  real[0] = imaginary[0] = 0.0;

  // Each round doubles what is known of the integral of exp(k i): that up to n + i is that up to n,
  // plus exp(k n) times that up to i.
  double complex to_n = exp_k_less_1 * conj(k) / creal(k * conj(k));
#pragma GCC unroll 5
  for (int n = 1; n < GRAIN; n *= 2) {
    const double complex factor = 1.0 + k * to_n;
    for (int i = 0; i < n; ++i) {
      real[n + i] = creal(to_n) + creal(factor) * real[i] - cimag(factor) * imaginary[i];
      imaginary[n + i] = cimag(to_n) + creal(factor) * imaginary[i] + cimag(factor) * real[i];
    }
    to_n += factor * to_n;
  }
  for (int i = 0; i < GRAIN; ++i) {
    real[i] -= i;
  }
}

void sweep_leg_curves(const SweepLeg* leg, SweepCurves* curves) {
  const double complex j = (double complex)I;
  if (leg->shape == SWEEP_LOGARITHMIC) {
    exponential_curves(leg->pace, expm1(leg->pace), curves);
  } else if (leg->shape == SWEEP_SIREN) {
    const double half_sine = sin(0.5 * leg->pace);
    exponential_curves(j * leg->pace, j * sin(leg->pace) - 2.0 * half_sine * half_sine, curves);
  } else {
    for (int i = 0; i < GRAIN; ++i) {
      curves->curves[0][i] = 0.5 * i * i;
      curves->curves[1][i] = 0.0;
    }
  }
}

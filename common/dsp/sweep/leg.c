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

SweepPoint sweep_leg_at(const SweepLeg* leg, double frame) {
  const double x = leg->pace * frame;
  if (leg->shape == SWEEP_LINEAR) {
    return (SweepPoint){(leg->from + 0.5 * x) * frame, leg->from + x, {leg->pace, 0.0}};
  }
  if (leg->shape == SWEEP_LOGARITHMIC) {
    // exp is thrice as quick as expm1, but near 0 it would lose the digits that matter.
    const double rise = leg->from * (fabs(x) < 0.5 ? expm1(x) : exp(x) - 1.0);
    return (SweepPoint){rise / leg->pace, leg->from + rise, {leg->from + rise, 0.0}};
  }
  const double middle = 0.5 * (leg->from + leg->to);
  const double depth = 0.5 * (leg->to - leg->from);
  const double sine = depth * sin(x);
  const double cosine = depth * cos(x);
  return (SweepPoint){middle * frame + (depth - cosine) / leg->pace, middle + sine, {sine, cosine}};
}

/// The curves are the two parts of the integral of exp(k i) - 1, for a real or an imaginary k.
static void exponential_curves(double complex k, double complex exp_k_less_1, SweepCurves* curves) {
  const double complex factor = 1.0 + exp_k_less_1;
  const double complex first = exp_k_less_1 * conj(k) / creal(k * conj(k));
  double complex integral = 0.0;
  for (int i = 0; i < GRAIN; ++i) {
    curves->curves[0][i] = creal(integral) - i;
    curves->curves[1][i] = cimag(integral);
    integral = integral * factor + first;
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

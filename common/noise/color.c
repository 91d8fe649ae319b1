// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "noise/color.h"

#include <math.h>

// A real pole or zero p has the power response x + c, where x = (2 sin(w / 2))^2 and
// c = (1 - p)^2 / p. So the slopes are built as powers of x, and one last section turns x into w^2.

static double root_for(double c) {
  return 1.0 + 0.5 * c - copysign(sqrt(c + 0.25 * c * c), c);
}

static double root_at(double hz, double rate) {
  const double w = 2.0 * M_PI * hz / rate;
  return root_for(w * w);
}

static void add_section(PolesAndZeros* design, double complex pole, double zero) {
  design->poles[design->order] = pole;
  design->zeros[design->order++] = zero;
}

/// Poles and zeros that take turns give half of a first-order slope, with 0.04 dB of ripple.
enum { RUNGS = 6 };
static const double rung_ratio = 5.0;

/// Rung 0 is at 8 Hz. The two ends move outwards and inwards to stand for the rungs beyond them.
static double rung_hz(double rung) {
  const double beyond = sqrt(1.0 + 1.0 / rung_ratio);
  const double hz = 8.0 * pow(rung_ratio, rung);
  if (rung == 0.0) {
    return hz / beyond;
  }
  return rung > RUNGS - 1 ? hz * beyond : hz;
}

/// Above a few Hz this is a low-pass at `corner_hz`. Below, it falls to nothing, so that neither
/// DC nor rumble takes the level that belongs to the audible band. It leaves room for one `zero`.
static void add_band_pass(PolesAndZeros* design, double corner_hz, double zero, double rate) {
  const double centre_hz = 6.5;
  const double damping = 0.5 * sqrt(2.0 + pow(corner_hz / centre_hz, 2.0));
  const double complex pole = cexp(2.0 * M_PI * centre_hz / rate *
                                   (sqrt(1.0 - damping * damping) * (double complex)I - damping));
  add_section(design, pole, 1.0);
  add_section(design, conj(pole), zero);
}

/// (1 + a x) / (1 + b x), made equal to (w^2 / x)^exponent at 0, 0.33 and 0.44 of the rate.
static void add_unwarping(PolesAndZeros* design, double exponent) {
  const double w[2] = {2.0 * M_PI * 0.33, 2.0 * M_PI * 0.44};
  double wanted[2];
  double excess[2];
  for (int k = 0; k < 2; ++k) {
    const double x = 2.0 - 2.0 * cos(w[k]);
    wanted[k] = pow(w[k] * w[k] / x, exponent);
    excess[k] = (wanted[k] - 1.0) / x;
  }
  const double b = (excess[1] - excess[0]) / (wanted[0] - wanted[1]);
  const double a = excess[0] + b * wanted[0];
  add_section(design, root_for(1.0 / b), root_for(1.0 / a));
}

PolesAndZeros color_design(Color color, double rate) {
  PolesAndZeros design = {.order = 0};
  switch (color) {
  case COLOR_PINK:
    add_band_pass(&design, rung_hz(0), root_at(rung_hz(0.5), rate), rate);
    for (int rung = 1; rung < RUNGS; ++rung) {
      add_section(&design, root_at(rung_hz(rung), rate), root_at(rung_hz(rung + 0.5), rate));
    }
    add_unwarping(&design, -0.5);
    break;
  case COLOR_BROWN:
    add_band_pass(&design, 0.0, 0.0, rate);
    add_unwarping(&design, -1.0);
    break;
  case COLOR_BLUE:
    for (int rung = 0; rung < RUNGS; ++rung) {
      add_section(&design, root_at(rung_hz(rung + 0.5), rate), root_at(rung_hz(rung), rate));
    }
    add_unwarping(&design, 0.5);
    break;
  case COLOR_VIOLET:
    add_section(&design, 0.0, 1.0);
    add_unwarping(&design, 1.0);
    break;
  default:
    break;
  }
  return design;
}

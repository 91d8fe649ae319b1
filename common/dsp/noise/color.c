// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/noise/color.h"

#include <math.h>

// A real pole or zero p has the power response x + c, where x = (2 sin(w / 2))^2 and
// c = (1 - p)^2 / p. So the slopes are built as powers of x, and one last section corrects the top.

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

/// Poles and zeros that take turns give half of a first-order slope. The figures here and in
/// add_top() come from a search for the least error, which is 0.07 dB.
enum { RUNGS = 4 };

/// The band over which the slopes hold, from 20 Hz.
typedef struct {
  double rate;
  double top_hz;
  double rung_ratio;
} SlopeRange;

/// The lowest rung moves outwards, to stand for those below it.
static double rung_hz(const SlopeRange* band, double rung) {
  return rung > 0.0 ? 10.93 * pow(band->rung_ratio, rung) : 9.7;
}

static double rung_root(const SlopeRange* band, double rung) {
  return root_at(rung_hz(band, rung), band->rate);
}

/// Above a few Hz this is a low-pass at `corner_hz`. Below, it falls to nothing, so that neither
/// DC nor rumble takes the level that belongs to the audible band. It leaves room for one `zero`.
static void add_band_pass(PolesAndZeros* design, double corner_hz, double zero, double rate) {
  const double centre_hz = fmax(6.5, 0.75 * corner_hz); // Any lower, and the poles turn real
  const double damping = 0.5 * sqrt(2.0 + pow(corner_hz / centre_hz, 2.0));
  const double complex pole = cexp(2.0 * M_PI * centre_hz / rate *
                                   (sqrt(1.0 - damping * damping) * (double complex)I - damping));
  add_section(design, pole, 1.0);
  add_section(design, conj(pole), zero);
}

double color_power_at(const PolesAndZeros* design, double w) {
  const double complex z = cexp(w * (double complex)I);
  double gain = 1.0;
  for (int k = 0; k < design->order; ++k) {
    gain *= cabs(z - design->zeros[k]) / cabs(z - design->poles[k]);
  }
  return gain * gain;
}

/// Adds the section (x + a) / (x + b) that puts three high points on the slope w^exponent.
static void add_top(PolesAndZeros* design, const SlopeRange* band, double exponent) {
  static const double rungs_down[3] = {1.4, 0.49, 0.026};
  double x[3];
  double wanted[3];
  for (int k = 0; k < 3; ++k) {
    const double w = 2.0 * M_PI * band->top_hz / band->rate * pow(band->rung_ratio, -rungs_down[k]);
    x[k] = 2.0 - 2.0 * cos(w);
    wanted[k] = pow(w, exponent) / color_power_at(design, w);
  }
  // From one point to another, such a section rises by a constant times dx / (x + b) / (x' + b).
  const double near = (wanted[1] - wanted[0]) / (x[1] - x[0]);
  const double far = (wanted[2] - wanted[0]) / (x[2] - x[0]);
  const double b = (far * x[2] - near * x[1]) / (near - far);
  const double scale = wanted[0] + near * (x[1] + b);
  add_section(design, root_for(b), root_for(wanted[0] * (x[0] + b) / scale - x[0]));
}

PolesAndZeros color_design(Color color, double rate) {
  const double top_hz = fmin(20000.0, 0.45 * rate);
  const SlopeRange band = {rate, top_hz, pow(top_hz / 20.0, 0.258)};
  PolesAndZeros design = {.order = 0};
  switch (color) {
  case COLOR_PINK:
    add_band_pass(&design, rung_hz(&band, 0), rung_root(&band, 0.5), rate);
    for (int rung = 1; rung < RUNGS; ++rung) {
      add_section(&design, rung_root(&band, rung), rung_root(&band, rung + 0.5));
    }
    add_top(&design, &band, -1.0);
    break;
  case COLOR_BROWN:
    add_band_pass(&design, 0.0, 0.0, rate);
    add_top(&design, &band, -2.0);
    break;
  case COLOR_BLUE:
    for (int rung = 0; rung < RUNGS; ++rung) {
      add_section(&design, rung_root(&band, rung + 0.5), rung_root(&band, rung));
    }
    add_top(&design, &band, 1.0);
    break;
  case COLOR_VIOLET:
    add_section(&design, 0.0, 1.0);
    add_top(&design, &band, 2.0);
    break;
  default:
    break;
  }
  return design;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each section has the analogue poles, mapped by z = e^s. Its zeros are then fitted to the gain.

#include "dsp/filter/butterworth.h"

#include <math.h>

/// 1/Q: twice the cosine of 22.5 and of 67.5 degrees.
static const double losses[BUTTERWORTH_SECTIONS] = {1.8477590650225735, 0.7653668647301796};

/// In cycles a frame: where a low-pass is exact, besides at 0. They leave the least error up to
/// 20 kHz in 48.
static const double fitted[2] = {0.295, 0.404};

/// Poles beyond half the rate would fold back.
static const double highest_poles = 0.5;

static double square(double x) {
  return x * x;
}

/// |s^2 + loss s + 1|^2 at s = i w.
static double denominator_power(double loss, double w) {
  return square(1.0 - w * w) + square(loss * w);
}

static SvfSection map_poles(double loss, double corner) {
  const double angle = 2.0 * M_PI * fmin(corner, highest_poles);
  const double damping = square(sinh(0.25 * angle * loss));
  const double turn = square(sin(0.5 * angle * sqrt(1.0 - 0.25 * loss * loss)));
  const double at_zero = damping + turn; // The denominator there, and at half the rate
  const double at_top = damping + 1.0 - turn;
  return (SvfSection){.tuning = sqrt(at_zero / at_top),
                      .loss = 2.0 * sqrt(damping * (1.0 + damping) / (at_zero * at_top))};
}

static double warped(const SvfSection* section, double frequency) {
  return tan(M_PI * frequency) / section->tuning;
}

/// The numerator's power is 1 + (band^2 - 2 high) w^2 + high^2 w^4, which two points settle.
static SvfSection low_pass(double loss, double corner) {
  SvfSection section = map_poles(loss, corner);
  double squares[2];
  double slopes[2];
  for (int i = 0; i < 2; ++i) {
    const double w = warped(&section, fitted[i]);
    const double power =
        denominator_power(section.loss, w) / denominator_power(loss, fitted[i] / corner);
    squares[i] = w * w;
    slopes[i] = (power - 1.0) / squares[i];
  }
  section.low = 1.0;
  section.high = sqrt(fmax(0.0, (slopes[1] - slopes[0]) / (squares[1] - squares[0])));
  section.band =
      sqrt(fmax(0.0, slopes[0] - square(section.high) * squares[0] + 2.0 * section.high));
  return section;
}

/// Both zeros lie at 0 Hz, which leaves the gain to be fitted.
static SvfSection high_pass(double loss, double corner) {
  SvfSection section = map_poles(loss, corner);
  const double w = warped(&section, fitted[0]);
  section.high =
      sqrt(denominator_power(section.loss, w) / denominator_power(loss, corner / fitted[0])) /
      (w * w);
  return section;
}

Butterworth butterworth_design(ButterworthKind kind, double corner) {
  Butterworth filter;
  for (int i = 0; i < BUTTERWORTH_SECTIONS; ++i) {
    filter.sections[i] = (kind == BUTTERWORTH_LOW_PASS ? low_pass : high_pass)(losses[i], corner);
  }
  return filter;
}

double butterworth_power(ButterworthKind kind, double ratio) {
  return 1.0 / (1.0 + pow(ratio, kind == BUTTERWORTH_LOW_PASS ? 8.0 : -8.0));
}

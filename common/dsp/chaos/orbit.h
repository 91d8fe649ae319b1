// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The orbit of an undisturbed swing: two parabolas, which reach -1 and 1 / a. Real-time safe.

#pragma once

#include <math.h>

/// A swing's state, with its velocity as it would be under a force of 1.
typedef struct {
  double x;
  double v;
  double asymmetry;
} Orbit;

/// A cycle lasts 2 sqrt(2 / d) (1 + 1 / a) steps. The frequency is in cycles a sample.
static inline double orbit_pace(double frequency, double asymmetry) {
  return 2.0 * M_SQRT2 * (1.0 + 1.0 / asymmetry) * frequency;
}

static inline double orbit_mean(double asymmetry) {
  return -2.0 / 3.0 * (1.0 - 1.0 / asymmetry);
}

static inline double orbit_peak_to_peak(double asymmetry) {
  return 1.0 + 1.0 / asymmetry;
}

/// How far below 0 the swing would turn if there were no wall. This is its energy.
static inline double orbit_reach(Orbit orbit) {
  const double above = 0.5 * (orbit.x + fabs(orbit.x)); // A branch here could not be predicted.
  return 0.5 * orbit.v * orbit.v + above * orbit.asymmetry + (above - orbit.x);
}

/// In cycles from the downward crossing. Between crossings the velocity runs in a straight line.
static inline double orbit_phase(Orbit orbit) {
  const double a = orbit.asymmetry;
  const double swung = orbit.v / sqrt(8.0 * orbit_reach(orbit) + 1e-12);
  const double upper = 0.5 + copysign(0.5, orbit.x);
  return a / (1.0 + a) * (0.5 + swung) + upper * (0.5 - swung);
}

/// The inverse of orbit_phase(), for a reach of 1.
static inline Orbit orbit_at(double phase, double asymmetry) {
  const double past_lower_half = phase * (1.0 + asymmetry) - asymmetry;
  const double swung =
      past_lower_half > 0.0 ? 1.0 - 2.0 * past_lower_half : 1.0 + 2.0 * past_lower_half / asymmetry;
  const double height = past_lower_half > 0.0 ? 1.0 / asymmetry : -1.0;
  return (Orbit){height * (1.0 - swung * swung), M_SQRT2 * swung, asymmetry};
}

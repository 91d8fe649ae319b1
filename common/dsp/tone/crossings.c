// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/crossings.h"

#include "dsp/base/maths.h"

enum { POINTS = CURVE_STEPS + 1 };

/// Adds the first terms of the polynomial that is 1 at `point` and 0 at the others.
static void add_lagrange(int point, double sum[CURVE_TERMS]) {
  double terms[CURVE_TERMS] = {1.0};
  for (int other = 0; other < POINTS; ++other) {
    const double time = other - 0.5 * CURVE_STEPS;
    for (int power = CURVE_TERMS - 1; other != point && power >= 0; --power) {
      terms[power] = ((power > 0 ? terms[power - 1] : 0.0) - time * terms[power]) / (point - other);
    }
  }
  for (int power = 0; power < CURVE_TERMS; ++power) {
    sum[power] += terms[power];
  }
}

void crossings_init(Crossings* crossings) {
  *crossings = (Crossings){0};
  double earlier[CURVE_TERMS] = {0};
  for (int step = 0; step < CURVE_STEPS; ++step) {
    add_lagrange(step, earlier);
    // The curve is 0 at the later sample. A step lowers all before it, or else raises all after it.
    for (int power = 0; power < CURVE_TERMS; ++power) {
      const double all = power == 0 && step > CURVE_REACH ? 1.0 : 0.0;
      crossings->basis.terms[step][power] = (float)(all - earlier[power]);
    }
  }
}

double curve_turn(const float curve[CURVE_TERMS], double* value) {
  enum { ITERATIONS = 3 };
  double time = 0.0;
  for (int iteration = 0;; ++iteration) {
    double slope = 0.0;
    double half_bend = 0.0;
    *value = 0.0;
    for (int power = CURVE_TERMS - 1; power >= 0; --power) {
      half_bend = half_bend * time + slope;
      slope = slope * time + *value;
      *value = *value * time + (double)curve[power];
    }
    if (iteration == ITERATIONS || half_bend == 0.0) {
      return time;
    }
    time = clamp(time - 0.5 * slope / half_bend, -0.5, 0.5);
  }
}

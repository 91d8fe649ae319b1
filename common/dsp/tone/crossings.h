// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The times at which a sampled signal passes a level. Real-time safe but for crossings_init.
//
// Between two samples the signal is taken to be the polynomial through the 16 nearest, cut to
// degree 7. Times run from -0.5 at the earlier sample to 0.5 at the later.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/cpu.h"

enum {
  CURVE_TERMS = 8,
  CURVE_REACH = 7, ///< The steps that a curve needs on each side of its own
  CURVE_STEPS = 2 * CURVE_REACH + 1,
  MAX_CROSSINGS = CHUNK / 2,
};

/// What each step from one sample to the next adds to each term of the curve.
typedef struct {
  ALIGNED float terms[CURVE_STEPS][CURVE_TERMS];
} CurveBasis;

/// Curves that each rise through 0 between two times. They are solved a vector at a time.
typedef struct {
  ALIGNED float curves[MAX_CROSSINGS][CURVE_TERMS];
  float earliest[MAX_CROSSINGS];
  float latest[MAX_CROSSINGS];
  float times[MAX_CROSSINGS];
  CurveBasis basis;
  uint32_t count;
} Crossings;

void crossings_init(Crossings* crossings);

/// Fills `times`. Each depends on its own curve alone, and stays within its bounds.
DECLARE_KERNEL(void, crossings_solve, Crossings* crossings);

/// The time at which a curve turns round, or the nearer end. `value` is the curve's there.
double curve_turn(const float curve[CURVE_TERMS], double* value);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Small scalar formulas.

#pragma once

#include <math.h>

static inline double clamp(double x, double low, double high) {
  const double raised = x > low ? x : low;
  return raised < high ? raised : high;
}

static inline double db_to_gain(double db) {
  return exp2(db * (M_LN10 / M_LN2 / 20.0));
}

static inline double gain_to_db(double gain) {
  return log2(gain) * (20.0 * M_LN2 / M_LN10);
}

/// The bottom of a level control, which stands for silence.
#define SILENT_DB (-100.0)

static inline float level_to_gain(float db) {
  return (double)db > SILENT_DB ? (float)db_to_gain((double)db) : 0.0f;
}

/// The share of a difference that is left one step later, with a time constant of `steps`.
static inline double decay_factor(double steps) {
  return exp(-1.0 / steps);
}

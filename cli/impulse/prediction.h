// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Linear prediction, with one filter for both channels.

#pragma once

#include "impulse/signal.h"

enum { PREDICTION_ORDER = 8, PREDICTION_BLOCK = 512, PREDICTION_MAX_GAP = 256 };

/// The filter that leaves a signal's error of prediction. The first tap is 1.
typedef struct {
  double taps[PREDICTION_ORDER + 1];
  double power; ///< Of the block that it was fitted to
} Predictor;

Predictor predictor_fit(const Complex block[PREDICTION_BLOCK]);

/// The error at `frame`, as told from its past with a `direction` of -1, or from its future with 1.
static inline Pair predictor_error(const Predictor* predictor, const Complex* frame,
                                   ptrdiff_t direction) {
  Pair sum = pair_of_frame(*frame);
  for (ptrdiff_t k = 1; k <= PREDICTION_ORDER; ++k) {
    sum += predictor->taps[k] * pair_of_frame(frame[k * direction]);
  }
  return sum;
}

/// Replaces up to PREDICTION_MAX_GAP frames with those that leave the least error. It reads
/// PREDICTION_ORDER frames on either side.
void predictor_interpolate(const Predictor* predictor, Complex* gap, size_t frames);

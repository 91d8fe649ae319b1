// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/prediction.h"

#include <string.h>

enum { ORDER = PREDICTION_ORDER, BLOCK = PREDICTION_BLOCK };

/// As if noise lay 50 dB down, which keeps the taps small for a pure tone.
static const double white_floor = 1e-5;

/// Levinson's recursion, for the symmetric Toeplitz matrix whose first row is `row` and then zeros.
static void solve(const double row[ORDER + 1], const Pair* right, Pair* x, size_t count) {
  double filter[PREDICTION_MAX_GAP] = {1.0};
  double error = row[0];
  for (size_t n = 0; n < count; ++n) {
    double excess = 0.0;
    Pair rest = right[n];
    for (size_t k = 1; k <= n && k <= ORDER; ++k) {
      excess += row[k] * filter[n - k];
      rest -= row[k] * x[n - k];
    }
    const double reflection = -excess / error;
    for (size_t k = 0; 2 * k <= n; ++k) {
      const double early = filter[k];
      const double late = filter[n - k];
      filter[k] = early + reflection * late;
      filter[n - k] = late + reflection * early;
    }
    error *= 1.0 - reflection * reflection;
    x[n] = pair_of(0.0);
    for (size_t k = 0; k <= n; ++k) {
      x[k] += rest * (filter[n - k] / error);
    }
  }
}

Predictor predictor_fit(const Complex block[PREDICTION_BLOCK]) {
  Pair windowed[BLOCK + ORDER] = {0};
  for (int i = 0; i < BLOCK; ++i) {
    const double arch = (i + 0.5) * (BLOCK - i - 0.5) * (4.0 / (BLOCK * BLOCK));
    windowed[i] = pair_of_frame(block[i]) * (arch * arch);
  }
  Pair sums[ORDER + 1] = {0};
  for (size_t i = 0; i < BLOCK; ++i) {
    for (size_t k = 0; k <= ORDER; ++k) {
      sums[k] += windowed[i] * windowed[i + k];
    }
  }
  double row[ORDER + 1];
  for (size_t k = 0; k <= ORDER; ++k) {
    row[k] = sums[k][0] + sums[k][1];
    sums[k] = pair_of(-row[k]);
  }
  const double window_power = 128.0 / 315.0;
  Predictor predictor = {{1.0}, row[0] / (window_power * BLOCK)};
  row[0] += white_floor * row[0] + 1e-30;
  Pair taps[ORDER];
  solve(row, sums + 1, taps, ORDER);
  for (size_t k = 0; k < ORDER; ++k) {
    predictor.taps[k + 1] = taps[k][0];
  }
  return predictor;
}

void predictor_interpolate(const Predictor* predictor, Complex* gap, size_t frames) {
  double row[ORDER + 1] = {0};
  for (size_t k = 0; k <= ORDER; ++k) {
    for (size_t i = k; i <= ORDER; ++i) {
      row[k] += predictor->taps[i] * predictor->taps[i - k];
    }
  }
  memset(gap, 0, frames * sizeof(Complex));
  Pair right[PREDICTION_MAX_GAP] = {0};
  for (size_t i = 0; i < frames; ++i) {
    for (size_t k = 1; k <= ORDER; ++k) {
      right[i] -= row[k] * (pair_of_frame(*(gap + i - k)) + pair_of_frame(gap[i + k]));
    }
  }
  Pair found[PREDICTION_MAX_GAP];
  solve(row, right, found, frames);
  for (size_t i = 0; i < frames; ++i) {
    gap[i] = (Complex){(float)found[i][0], (float)found[i][1]};
  }
}

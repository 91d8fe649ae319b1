// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the recurrence for all bins side by side.

#include "pictures/goertzel.h"

#include <math.h>

void goertzel(const float* samples, size_t frames, const double* frequencies, double* amplitudes,
              size_t bins) {
  double feedback[MAX_BINS];
  double last[MAX_BINS] = {0};
  double before[MAX_BINS] = {0};
  for (size_t bin = 0; bin < bins; ++bin) {
    feedback[bin] = 2.0 * cos(2.0 * M_PI * frequencies[bin]);
  }
  for (size_t i = 0; i < frames; ++i) {
    for (size_t bin = 0; bin < bins; ++bin) { // Innermost, so that it fills vectors
      const double next = (double)samples[i] + feedback[bin] * last[bin] - before[bin];
      before[bin] = last[bin];
      last[bin] = next;
    }
  }
  for (size_t bin = 0; bin < bins; ++bin) {
    const double power =
        last[bin] * last[bin] + before[bin] * (before[bin] - feedback[bin] * last[bin]);
    amplitudes[bin] = 2.0 * sqrt(fmax(power, 0.0)) / (double)frames;
  }
}

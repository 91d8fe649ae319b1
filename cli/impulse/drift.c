// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/drift.h"

double complex drift_undo(const void* drift, double frequency) {
  const Drift* const found = drift;
  return rotation(2.0 * M_PI * frequency * found->drift *
                  stimulus_time(found->stimulus, frequency));
}

double drift_between_passes(const Passes* passes, double cycle_frames) {
  double sum = 0.0;
  size_t count = 0;
  for (size_t i = 1; i < passes->count; ++i) {
    const double apart = pass_lag(&passes->list[i]) - pass_lag(&passes->list[i - 1]);
    if (fabs(apart / cycle_frames - 1.0) < 2.0 * MAX_DRIFT) {
      sum += apart / cycle_frames - 1.0;
      ++count;
    }
  }
  return count > 0 ? sum / (double)count : (double)NAN;
}

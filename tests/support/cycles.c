// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "cycles.h"

#include "levels.h"

#include <math.h>

Cycles cycles_of(const float* x, size_t frames, double rate) {
  double count = 0.0;
  double sum = 0.0;
  double squares = 0.0;
  double last = -1.0;
  for (size_t i = 1; i < frames; ++i) {
    if (x[i - 1] < 0.0f && x[i] >= 0.0f) {
      const double crossing = (double)i - (double)x[i] / ((double)x[i] - (double)x[i - 1]);
      if (last >= 0.0) {
        count += 1.0;
        sum += crossing - last;
        squares += (crossing - last) * (crossing - last);
      }
      last = crossing;
    }
  }
  return (Cycles){(size_t)count, rate * count / sum,
                  sqrt(fmax(0.0, squares * count / (sum * sum) - 1.0))};
}

double sine_error(const float* x, size_t frames, double amplitude, double cycles_per_frame,
                  double phase) {
  double error = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    const double cycles = fmod(phase, 1.0) + cycles_per_frame * (double)i;
    error = worse(error, fabs((double)x[i] - amplitude * sin(2.0 * M_PI * cycles)));
  }
  return error;
}

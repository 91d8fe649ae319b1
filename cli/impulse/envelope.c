// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Measures an envelope, and estimates its noise.

#include "impulse/envelope.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double window_seconds = 0.025;

static int compare_falling(const void* a, const void* b) {
  return (*(const double*)a < *(const double*)b) - (*(const double*)a > *(const double*)b);
}

bool envelope_measure(Envelope* envelope, const Deconvolution* result, const Signal* lags,
                      int64_t first, uint32_t rate, Error* error) {
  const size_t window = (size_t)(window_seconds * rate);
  const size_t count = lags->length / window + 1;
  envelope_free(envelope);
  *envelope = (Envelope){calloc(2 * count, sizeof(double)), count, window, 0.0};
  if (!envelope->powers) {
    return error_no_memory(error);
  }
  for (size_t i = 0; i < count; ++i) {
    envelope->powers[i] = signal_mean_power(lags, first + (int64_t)(i * window), window);
  }

  // At any one frequency, noise fills as many lags as the recording is long, and the others are
  // empty. The response and its harmonics take up some of those.
  double* const sorted = memcpy(envelope->powers + count, envelope->powers, count * sizeof(double));
  qsort(sorted, count, sizeof(double), compare_falling);
  envelope->noise = sorted[result->recorded_frames / window * 2 / 3];
  return true;
}

double envelope_most(const Envelope* envelope, size_t first, size_t end) {
  double most = 0.0;
  for (size_t i = first; i < end && i < envelope->count; ++i) {
    most = fmax(most, envelope->powers[i]);
  }
  return most;
}

void envelope_free(Envelope* envelope) {
  free(envelope->powers);
  envelope->powers = NULL;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/envelope.h"

#include <stdlib.h>

static int compare_doubles(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

double quantile(double* values, size_t count, double share) {
  qsort(values, count, sizeof(double), compare_doubles);
  return values[(size_t)(share * (double)count)];
}

bool envelope_measure(DecayEnvelope* envelope, const Signal* signal, FrameRange range,
                      size_t window_frames, Error* error) {
  const size_t count =
      range.end > range.first + window_frames ? (range.end - range.first) / window_frames : 1;
  envelope_free(envelope);
  *envelope = (DecayEnvelope){calloc(count, sizeof(double)), count, window_frames, 0.0};
  if (!envelope->powers) {
    error_no_memory(error);
    return false;
  }
  for (size_t i = 0; i < count; ++i) {
    envelope->powers[i] =
        signal_mean_power(signal, (int64_t)(range.first + i * window_frames), window_frames);
  }
  return true;
}

bool noise_floor(double* noise, const Signal* signal, FrameRange range, size_t window_frames,
                 Error* error) {
  DecayEnvelope envelope = {0};
  const bool done = envelope_measure(&envelope, signal, range, window_frames, error);
  *noise = done ? quantile(envelope.powers, envelope.count, 1.0 / 3.0) : 0.0;
  envelope_free(&envelope);
  return done;
}

double envelope_max(const DecayEnvelope* envelope, size_t first, size_t end) {
  double most = 0.0;
  for (size_t i = first; i < end && i < envelope->count; ++i) {
    most = fmax(most, envelope->powers[i]);
  }
  return most;
}

double envelope_mean(const DecayEnvelope* envelope, size_t first, size_t end) {
  double sum = 0.0;
  size_t i = first;
  for (; i < end && i < envelope->count; ++i) {
    sum += envelope->powers[i];
  }
  return i > first ? sum / (double)(i - first) : 0.0;
}

void envelope_free(DecayEnvelope* envelope) {
  free(envelope->powers);
  envelope->powers = NULL;
}

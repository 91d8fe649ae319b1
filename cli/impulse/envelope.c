// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/envelope.h"

#include <stdlib.h>

static int compare_rising(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

double quantile(double* values, size_t count, double share) {
  qsort(values, count, sizeof(double), compare_rising);
  return values[(size_t)(share * (double)count)];
}

static size_t count_windows(FrameRange range, size_t window_frames) {
  return range.end > range.first + window_frames ? (range.end - range.first) / window_frames : 1;
}

static void fill(double* powers, const Signal* signal, FrameRange range, size_t window_frames) {
  for (size_t i = 0; i < count_windows(range, window_frames); ++i) {
    powers[i] =
        signal_mean_power(signal, (int64_t)(range.first + i * window_frames), window_frames);
  }
}

bool envelope_measure(DecayEnvelope* envelope, const Signal* signal, FrameRange range,
                      FrameRange quiet, size_t window_frames, Error* error) {
  const size_t count = count_windows(range, window_frames);
  const size_t quiet_count = count_windows(quiet, window_frames);
  envelope_free(envelope);
  *envelope =
      (DecayEnvelope){calloc(count + quiet_count, sizeof(double)), count, window_frames, 0.0};
  if (!envelope->powers) {
    return error_no_memory(error);
  }
  fill(envelope->powers, signal, range, window_frames);
  fill(envelope->powers + count, signal, quiet, window_frames);
  envelope->noise = quantile(envelope->powers + count, quiet_count, 1.0 / 3.0);
  return true;
}

double envelope_most(const DecayEnvelope* envelope, size_t first, size_t end) {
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

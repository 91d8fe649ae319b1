// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Signals that grow.

#include "impulse/signal.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>

bool signal_resize(Signal* signal, size_t length, Error* error) {
  if (length > signal->capacity) {
    const size_t capacity = length + signal->capacity / 2;
    kiss_fft_cpx* const frames = realloc(signal->frames, capacity * sizeof(*frames));
    if (!frames) {
      return error_no_memory(error);
    }
    signal->frames = frames;
    signal->capacity = capacity;
  }
  if (length > signal->length) {
    memset(signal->frames + signal->length, 0, (length - signal->length) * sizeof(kiss_fft_cpx));
  }
  signal->length = length;
  return true;
}

bool signal_append(Signal* signal, const float* left, const float* right, size_t frames,
                   Error* error) {
  const size_t first = signal->length;
  if (!signal_resize(signal, first + frames, error)) {
    return false;
  }
  for (size_t i = 0; i < frames; ++i) {
    signal->frames[first + i] = (kiss_fft_cpx){left[i], right[i]};
  }
  return true;
}

bool signal_resample_response(Signal* signal, uint32_t from_rate, uint32_t to_rate, Error* error) {
  const double ratio = (double)to_rate / from_rate;
  Signal result = {0};
  if (!signal_resize(&result, (size_t)ceil((double)signal->length * ratio), error)) {
    return false;
  }
  soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_I, SOXR_FLOAT32_I);
  io.scale = 1.0 / ratio;
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
  const soxr_error_t fault =
      soxr_oneshot(from_rate, to_rate, 2, signal->frames, signal->length, NULL, result.frames,
                   result.length, NULL, &io, &quality, NULL);
  signal_free(signal);
  *signal = result;
  return !fault || error_fail(error, "cannot resample the response: %s", fault);
}

void signal_free(Signal* signal) {
  free(signal->frames);
  *signal = (Signal){0};
}

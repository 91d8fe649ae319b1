// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/signal.h"

#include "base/counts.h"

#include <stdlib.h>
#include <string.h>

bool signal_resize(Signal* signal, size_t length, Error* error) {
  if (length > signal->capacity) {
    const size_t capacity = length + signal->capacity / 2;
    Complex* const frames = realloc(signal->frames, capacity * sizeof(*frames));
    if (!frames) {
      return error_no_memory(error);
    }
    signal->frames = frames;
    signal->capacity = capacity;
  }
  if (length > signal->length) {
    memset(signal->frames + signal->length, 0, (length - signal->length) * sizeof(Complex));
  }
  signal->length = length;
  return true;
}

bool signal_copy(Signal* copy, const Signal* signal, FrameRange range, Error* error) {
  const bool done = signal_resize(copy, range.end - range.first, error);
  for (size_t i = 0; done && i < copy->length; ++i) {
    copy->frames[i] = signal->frames[range.first + i];
  }
  return done;
}

bool signal_append(Signal* signal, const float* left, const float* right, size_t frames,
                   Error* error) {
  const size_t first = signal->length;
  if (!signal_resize(signal, first + frames, error)) {
    return false;
  }
  for (size_t i = first; i < signal->length; ++i) {
    signal->frames[i] = (Complex){left[i - first], right[i - first]};
  }
  return true;
}

size_t signal_read(const Signal* signal, size_t first, float* left, float* right, size_t most) {
  const size_t frames = first < signal->length ? at_most(signal->length - first, most) : 0;
  for (size_t i = 0; i < frames; ++i) {
    left[i] = signal->frames[first + i].r;
    right[i] = signal->frames[first + i].i;
  }
  return frames;
}

/// The sides have a sum each, so that they fill a vector.
double signal_mean_power(const Signal* signal, int64_t first, size_t frames) {
  size_t start = signal_index(signal, first);
  Pair sum = {0};
  for (size_t left = frames; left > 0; start = 0) {
    const size_t count = at_most(left, signal->length - start);
    for (const Complex* x = signal->frames + start; x < signal->frames + start + count; ++x) {
      const Pair sides = pair_of_frame(*x);
      sum += sides * sides;
    }
    left -= count;
  }
  return (sum[0] + sum[1]) / (double)frames;
}

int64_t signal_peak(const Signal* signal, int64_t first, int64_t end) {
  int64_t peak = first;
  double most = 0.0;
  size_t index = signal_index(signal, first);
  for (int64_t time = first; time < end; ++time) {
    const double power = power_of(signal->frames[index]);
    index = index + 1 < signal->length ? index + 1 : 0;
    if (power > most) {
      most = power;
      peak = time;
    }
  }
  return peak;
}

int signal_louder_side(const Signal* signal) {
  Pair sum = {0};
  for (size_t i = 0; i < signal->length; ++i) {
    sum += pair_of_frame(signal->frames[i]) * pair_of_frame(signal->frames[i]);
  }
  return louder_side(sum[0], sum[1]);
}

void signal_free(Signal* signal) {
  free(signal->frames);
  *signal = (Signal){0};
}

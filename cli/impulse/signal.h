// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A whole stereo signal or spectrum in memory. Left is the real part and right the imaginary, so
// one transform and one real filter serve both.

#pragma once

#include "base/error.h"

#include <kiss_fft.h>
#include <stdint.h>

/// Starts as `{0}`.
typedef struct {
  kiss_fft_cpx* frames;
  size_t length;
  size_t capacity;
} Signal;

/// Cuts it, or pads it with silence.
bool signal_resize(Signal* signal, size_t length, Error* error);

bool signal_append(Signal* signal, const float* left, const float* right, size_t frames,
                   Error* error);

/// Keeps a response's gain and timing.
bool signal_resample_response(Signal* signal, uint32_t from_rate, uint32_t to_rate, Error* error);

void signal_free(Signal* signal);

static inline double power_of(kiss_fft_cpx x) {
  return (double)x.r * (double)x.r + (double)x.i * (double)x.i;
}

static inline kiss_fft_cpx scaled(kiss_fft_cpx x, double gain) {
  return (kiss_fft_cpx){(float)((double)x.r * gain), (float)((double)x.i * gain)};
}

/// The frame at any time of a signal that goes round, as an inverse transform does.
static inline kiss_fft_cpx signal_at(const Signal* signal, int64_t time) {
  const int64_t length = (int64_t)signal->length;
  return signal->frames[(time % length + length) % length];
}

/// The frequency of a spectrum's bin, or of its mirror, in cycles a frame.
static inline double signal_frequency(const Signal* spectrum, size_t bin) {
  const size_t mirror = spectrum->length - bin;
  return (double)(bin < mirror ? bin : mirror) / (double)spectrum->length;
}

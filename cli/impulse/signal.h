// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A whole stereo signal or spectrum in memory. Left is the real part and right the imaginary, so
// one transform and one real filter serve both.

#pragma once

#include "base/error.h"
#include "dsp/fourier/long_fft.h"

#include <stdint.h>

/// Starts as `{0}`.
typedef struct {
  Complex* frames;
  size_t length;
  size_t capacity;
} Signal;

/// Cuts it, or pads it with silence.
bool signal_resize(Signal* signal, size_t length, Error* error);

bool signal_append(Signal* signal, const float* left, const float* right, size_t frames,
                   Error* error);

/// Keeps a response's gain and timing.
bool signal_resample_response(Signal* signal, uint32_t from_rate, uint32_t to_rate, Error* error);

/// Of `frames` from any time on, in a signal that goes round.
double signal_mean_power(const Signal* signal, int64_t first, size_t frames);

void signal_free(Signal* signal);

static inline double power_of(Complex x) {
  return (double)x.r * (double)x.r + (double)x.i * (double)x.i;
}

static inline Complex scaled(Complex x, double gain) {
  return (Complex){(float)((double)x.r * gain), (float)((double)x.i * gain)};
}

/// The frame at any time of a signal that goes round, as an inverse transform does.
static inline Complex signal_at(const Signal* signal, int64_t time) {
  const int64_t length = (int64_t)signal->length;
  return signal->frames[time >= 0 && time < length ? time : (time % length + length) % length];
}

/// The frequency of a spectrum's bin, or of its mirror, in cycles a frame.
static inline double signal_frequency(const Signal* spectrum, size_t bin) {
  const size_t mirror = spectrum->length - bin;
  return (double)(bin < mirror ? bin : mirror) / (double)spectrum->length;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A whole stereo signal or spectrum in memory. Left is the real part and right the imaginary, so
// one transform and one real filter serve both.

#pragma once

#include "base/error.h"
#include "dsp/fourier/long_fft.h"
#include "dsp/simd/pair.h"

#include <math.h>
#include <stdint.h>

/// Starts as `{0}`.
typedef struct {
  Complex* frames;
  size_t length;
  size_t capacity;
} Signal;

typedef struct {
  size_t first;
  size_t end;
} FrameRange;

/// Cuts it, or pads it with silence.
bool signal_resize(Signal* signal, size_t length, Error* error);

/// Makes `copy` hold those frames of `signal`.
bool signal_copy(Signal* copy, const Signal* signal, FrameRange range, Error* error);

bool signal_append(Signal* signal, const float* left, const float* right, size_t frames,
                   Error* error);

/// Gives up to `most` frames from `first` on, and returns how many there were.
size_t signal_read(const Signal* signal, size_t first, float* left, float* right, size_t most);

/// Of `frames` from any time on, in a circular signal.
double signal_mean_power(const Signal* signal, int64_t first, size_t frames);

/// The time of the highest power from `first` to before `end`, likewise.
int64_t signal_peak(const Signal* signal, int64_t first, int64_t end);

/// As louder_side(), by their energies.
int signal_louder_side(const Signal* signal);

void signal_free(Signal* signal);

static inline double power_of(Complex x) {
  return (double)x.r * (double)x.r + (double)x.i * (double)x.i;
}

static inline Complex scaled(Complex x, double gain) {
  return (Complex){(float)((double)x.r * gain), (float)((double)x.i * gain)};
}

/// Where any time lies in a signal that is circular, as an inverse transform is.
static inline size_t signal_index(const Signal* signal, int64_t time) {
  const int64_t length = (int64_t)signal->length;
  return (size_t)(time >= 0 && time < length ? time : (time % length + length) % length);
}

static inline Complex signal_at(const Signal* signal, int64_t time) {
  return signal->frames[signal_index(signal, time)];
}

static inline double signal_power_at(const Signal* signal, int64_t time) {
  return power_of(signal_at(signal, time));
}

/// 0 for the left, or 1 for the right. Sides that differ only by rounding count as the left.
static inline int louder_side(double left, double right) {
  return fabs(right) > 1.001 * fabs(left);
}

static inline int louder_side_of(Complex frame) {
  return louder_side((double)frame.r, (double)frame.i);
}

static inline float side_of(Complex frame, int side) {
  return side == 0 ? frame.r : frame.i;
}

static inline Pair pair_of_frame(Complex frame) {
  return (Pair){(double)frame.r, (double)frame.i};
}

/// Half a cosine, from 0 at an edge to 1 at `frames` from it.
static inline double fade_gain(size_t from_edge, size_t frames) {
  return from_edge < frames ? 0.5 - 0.5 * cos(M_PI * (double)from_edge / (double)frames) : 1.0;
}

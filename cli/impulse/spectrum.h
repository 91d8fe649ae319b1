// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The spectrum of an excerpt of a signal, with room to transform it back.

#pragma once

#include "impulse/signal.h"

#include <complex.h>

/// Starts as `{0}`, and can be taken again and again at one length.
typedef struct {
  LongFft fft;
  Signal bins; ///< In the FFT's order. Their inverse needs no scaling
  Signal work;
} Spectrum;

/// Frames of a circular signal. Both ends fade.
typedef struct {
  int64_t first;
  size_t frames;
  size_t fade_frames;
} SignalExcerpt;

/// A filter's gain at a frequency, in cycles a frame.
typedef double complex (*Gain)(const void* context, double frequency);

/// Makes it silent, and at least as long as `frames`. It is to be freed in any case.
bool spectrum_init(Spectrum* spectrum, size_t frames, Error* error);
void spectrum_free(Spectrum* spectrum);

void spectrum_take(Spectrum* spectrum, const Signal* signal, SignalExcerpt excerpt);

/// spectrum_init() and then spectrum_take().
bool spectrum_of(Spectrum* spectrum, size_t frames, const Signal* signal, SignalExcerpt excerpt,
                 Error* error);

/// Filters both channels.
void spectrum_filter(Spectrum* spectrum, Gain gain, const void* context);

bool spectrum_invert(const Spectrum* spectrum, Signal* signal, Error* error);

/// The same through a filter, which leaves the spectrum as it is.
bool spectrum_invert_through(const Spectrum* spectrum, Gain gain, const void* context,
                             Signal* signal, Error* error);

/// Its gain is a raised cosine in pitch, which is 0 at `octaves` to either side, so bands that far
/// apart add up to 1. An open side stays at 1.
typedef struct {
  double centre;
  double octaves;
  bool is_open_below;
  bool is_open_above;
} SpectrumBand;

/// Puts one band of the signal into `work`, and returns that.
const Signal* spectrum_invert_band(Spectrum* spectrum, SpectrumBand band);

/// One channel's part of a bin up to half the length.
double complex spectrum_side(const Spectrum* spectrum, size_t bin, int side);

static inline double complex complex_of(Complex x) {
  return (double)x.r + (double complex)I * (double)x.i;
}

static inline Complex narrowed(double complex x) {
  return (Complex){(float)creal(x), (float)cimag(x)};
}

/// The square of the magnitude.
static inline double norm_of(double complex x) {
  return creal(x) * creal(x) + cimag(x) * cimag(x);
}

static inline double complex rotation(double radians) {
  return cos(radians) + (double complex)I * sin(radians);
}

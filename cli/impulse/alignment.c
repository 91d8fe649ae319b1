// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the top of the cross-correlation's envelope, between the frames.

#include "impulse/alignment.h"

#include "impulse/search.h"

#include <string.h>

/// `cross` is a spectrum in the order of its bins.
static double complex correlation_at(const Signal* cross, double delay) {
  const double complex step = rotation(2.0 * M_PI * delay / (double)cross->length);
  double complex sum = 0.0;
  for (size_t bin = cross->length / 2; bin-- > 0;) {
    sum = sum * step + complex_of(cross->frames[bin]);
  }
  return sum;
}

static double envelope_at(void* cross, double delay) {
  return cabs(correlation_at(cross, delay));
}

Alignment alignment_find(Spectrum* first, Spectrum* other) {
  const size_t length = first->bins.length;
  const double energy = sqrt(signal_mean_power(&first->bins, 0, length) *
                             signal_mean_power(&other->bins, 0, length)) *
                        (double)length;
  Signal* const cross = &first->work;
  Signal* const lags = &other->work;
  memset(lags->frames, 0, length * sizeof(Complex));
  for (size_t bin = 0; bin < length / 2; ++bin) {
    const double complex product =
        spectrum_side(other, bin, 0) * conj(spectrum_side(first, bin, 0)) +
        spectrum_side(other, bin, 1) * conj(spectrum_side(first, bin, 1));
    cross->frames[bin] = narrowed(2.0 * product / energy);
    lags->frames[long_fft_index(&other->fft, bin)] = cross->frames[bin];
  }
  long_fft_inverse(&other->fft, lags->frames);
  const int64_t nearest = signal_peak(lags, -(int64_t)length / 2, (int64_t)length / 2);
  const double delay = search_top(envelope_at, cross, (double)nearest, 1.0);
  const double complex top = correlation_at(cross, delay);
  return (Alignment){delay, carg(top), cabs(top)};
}

double complex alignment_undo(const void* alignment, double frequency) {
  const Alignment* const found = alignment;
  return rotation(2.0 * M_PI * frequency * found->delay - found->phase);
}

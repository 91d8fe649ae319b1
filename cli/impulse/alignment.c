// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the top of the cross-correlation's envelope, between the frames.

#include "impulse/alignment.h"

#include "dsp/base/maths.h"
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

/// The passes of a loop start differently, which shows at the bottom of their band. Behind a
/// low-pass that would outweigh the rest, so the weight fades in over two octaves.
static double weight_at(double frequency, double low) {
  const double part = clamp((frequency / low - 1.0) / 3.0, 0.0, 1.0);
  return part * part * part * part;
}

Alignment alignment_find(Spectrum* first, Spectrum* other, double low) {
  const size_t length = first->bins.length;
  double energies[2] = {0};
  Signal* const cross = &first->work;
  Signal* const lags = &other->work;
  memset(lags->frames, 0, length * sizeof(Complex));
  for (size_t bin = 0; bin < length / 2; ++bin) {
    const double weight = weight_at((double)bin / (double)length, low);
    double complex product = 0.0;
    for (int side = 0; side < 2; ++side) {
      const double complex pair[] = {spectrum_side(first, bin, side),
                                     spectrum_side(other, bin, side)};
      product += weight * pair[1] * conj(pair[0]);
      energies[0] += weight * norm_of(pair[0]);
      energies[1] += weight * norm_of(pair[1]);
    }
    cross->frames[bin] = narrowed(product);
    lags->frames[long_fft_index(&other->fft, bin)] = cross->frames[bin];
  }
  long_fft_inverse(&other->fft, lags->frames);
  const int64_t nearest = signal_peak(lags, -(int64_t)length / 2, (int64_t)length / 2);
  const double delay = search_golden(envelope_at, cross, (double)nearest, 1.0);
  const double complex top = correlation_at(cross, delay);
  return (Alignment){delay, carg(top), cabs(top) / sqrt(energies[0] * energies[1])};
}

double complex alignment_undo(const void* alignment, double frequency) {
  const Alignment* const found = alignment;
  return rotation(2.0 * M_PI * frequency * found->delay - found->phase);
}

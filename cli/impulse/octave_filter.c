// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "impulse/octave_filter.h"

#include "impulse/spectrum.h"

enum { SECTIONS = 4 };

/// gain (1 - z^-2) / (1 + a1 z^-1 + a2 z^-2)
typedef struct {
  double gain;
  double a1;
  double a2;
  Pair states[2];
} Resonator;

/// The bilinear transform of width s / ((s - pole) (s - conj(pole))).
static Resonator resonator_at(double complex pole, double width) {
  const double loss = -2.0 * creal(pole);
  const double square = norm_of(pole);
  const double scale = 1.0 / (1.0 + loss + square);
  return (Resonator){.gain = width * scale,
                     .a1 = 2.0 * (square - 1.0) * scale,
                     .a2 = (1.0 - loss + square) * scale};
}

void octave_filter(double centre, const Complex* in, Complex* out, size_t frames) {
  const double low = tan(M_PI * centre / M_SQRT2);
  const double high = tan(M_PI * centre * M_SQRT2);
  Resonator sections[SECTIONS];
  for (int k = 0; k < SECTIONS; k += 2) {
    const double complex half = 0.5 * (high - low) * rotation(M_PI * (5 + k) / 8.0);
    const double complex root = csqrt(half * half - low * high);
    sections[k] = resonator_at(half + root, high - low);
    sections[k + 1] = resonator_at(half - root, high - low);
  }
  for (size_t i = 0; i < frames; ++i) {
    // A trace of a tone keeps the states out of the denormals.
    Pair x = pair_of_frame(in[i]) + (i & 2U ? 1e-25 : -1e-25);
    for (Resonator* section = sections; section < sections + SECTIONS; ++section) {
      const Pair fed = x * section->gain;
      x = fed + section->states[0];
      section->states[0] = section->states[1] - section->a1 * x;
      section->states[1] = -fed - section->a2 * x;
    }
    out[i] = (Complex){(float)x[0], (float)x[1]};
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The FFT's twiddle factors.

#include "dsp/fourier/fft.h"

#include "platform/locks.h"

#include <complex.h>
#include <math.h>

Twiddles fft_twiddles;

/// A node's modulus is x^n - e^(2 pi i turns), and its twiddle factor a fourth root of that number.
static double turns_of(uint32_t node) {
  double turns = 0.0;
  double weight = 0.25;
  for (; node > FFT_ROOT; node = (node + 8) / 4) {
    turns += weight * (node % 4);
    weight /= 4.0;
  }
  return turns + weight;
}

static void compute_twiddles(void) {
  for (uint32_t node = FFT_ROOT; node < FFT_NODES; ++node) {
    const double angle = 2.0 * M_PI * turns_of(node) / 4.0;
    const double complex factor = cos(angle) + sin(angle) * (double complex)I;
    double complex power = factor;
    for (int k = 0; k < 3; ++k) {
      fft_twiddles.re[k][node] = (float)creal(power);
      fft_twiddles.im[k][node] = (float)cimag(power);
      power *= factor;
    }
  }
}

void fft_prepare(void) {
  static Once once = ONCE_INIT;
  once_run(&once, compute_twiddles);
}

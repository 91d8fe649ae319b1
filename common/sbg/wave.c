// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "wave.h"

#include <complex.h>
#include <math.h>

enum { PEAK_SEARCH_STEPS = 4096 };

static double complex turn(double cycles) {
  return cexp(2.0 * M_PI * cycles * (double complex)I);
}

/// The peak of the sum of the real parts of odd harmonics, which half a cycle holds.
static double find_peak(const double complex* harmonics, size_t count) {
  double peak = 0.0;
  for (int step = 0; step < PEAK_SEARCH_STEPS; ++step) {
    const double complex fundamental = turn(0.5 * step / PEAK_SEARCH_STEPS);
    const double complex octave = fundamental * fundamental;
    double complex sum = 0.0;
    for (size_t i = count; i-- > 0;) {
      sum = sum * octave + harmonics[i];
    }
    peak = fmax(peak, fabs(creal(sum * fundamental)));
  }
  return peak;
}

void sbg_wave_design(SbgWave* wave, const double* points, size_t count) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (size_t n = 0; n < count; ++n) {
    low = fmin(low, points[n]);
    high = fmax(high, points[n]);
  }
  wave->count = high > low ? (count + 1) / 2 : 0;

  // Sinc interpolation of a cycle is its Fourier series, with half weight at the Nyquist harmonic.
  double complex harmonics[SBG_MAX_WAVE_POINTS / 2] = {0};
  for (size_t i = 0; i < wave->count; ++i) {
    const size_t harmonic = 2 * i + 1;
    const double weight = harmonic == count ? 0.5 : 1.0;
    for (size_t n = 0; n < count; ++n) {
      const double height = (points[n] - low) / (high - low);
      harmonics[i] += weight * height * turn(-0.5 * (double)(harmonic * n) / (double)count);
    }
  }

  const double peak = find_peak(harmonics, wave->count);
  for (size_t i = 0; i < wave->count; ++i) {
    wave->partials[i].amplitude = cabs(harmonics[i]) / peak;
    wave->partials[i].phase = carg(harmonics[i]) / (2.0 * M_PI) + 0.25;
  }
}

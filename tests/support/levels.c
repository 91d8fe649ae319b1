// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "levels.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

double decibels(double amplitude) {
  return 20.0 * log10(amplitude + 1e-30);
}

double amplitude_of(double db) {
  return pow(10.0, db / 20.0);
}

double worse(double a, double b) {
  return isnan(a) || a > b ? a : b;
}

double sample_peak(const float* x, size_t frames) {
  double peak = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    peak = worse(peak, fabs((double)x[i]));
  }
  return peak;
}

double mean(const float* x, size_t frames) {
  double sum = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    sum += (double)x[i];
  }
  return sum / (double)frames;
}

static double dot(const float* x, const float* y, size_t frames) {
  double sum = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    sum += (double)x[i] * (double)y[i];
  }
  return sum;
}

double rms(const float* x, size_t frames) {
  return sqrt(dot(x, x, frames) / (double)frames);
}

double correlation(const float* x, const float* y, size_t frames) {
  return dot(x, y, frames) / sqrt(dot(x, x, frames) * dot(y, y, frames));
}

double largest_difference(const float* x, const float* y, size_t frames) {
  double largest = 0.0;
  for (size_t i = 0; i < frames; ++i) {
    largest = worse(largest, fabs((double)x[i] - (double)y[i]));
  }
  return largest;
}

double steepest_step(const float* x, size_t frames) {
  return largest_difference(x + 1, x, frames - 1);
}

double sharpest_bend(const float* x, size_t frames) {
  double sharpest = 0.0;
  for (size_t i = 2; i < frames; ++i) {
    sharpest = worse(sharpest, fabs((double)x[i] - 2.0 * (double)x[i - 1] + (double)x[i - 2]));
  }
  return sharpest;
}

static double bessel_i0(double x) {
  double sum = 1.0;
  double term = 1.0;
  for (int k = 1; term > 1e-18 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

double kaiser(double position, double beta) {
  return bessel_i0(beta * sqrt(fmax(0.0, 1.0 - position * position))) / bessel_i0(beta);
}

enum { REACH = 48, TAPS = 2 * REACH, PHASES = 32 };

typedef struct {
  double taps[PHASES][TAPS];
  double min_share[PHASES]; ///< Of the highest crest, that many phases away from it.
} Reconstruction;

static const Reconstruction* reconstruction(void) {
  static Reconstruction made;
  static bool is_made;
  for (int phase = 0; phase < PHASES && !is_made; ++phase) {
    for (int tap = 0; tap < TAPS; ++tap) {
      const double t = tap - (REACH - 1) - (double)phase / PHASES;
      made.taps[phase][tap] = t == 0.0 ? 1.0 : sin(M_PI * t) / (M_PI * t) * kaiser(t / REACH, 10.0);
    }
    // Nothing falls from its highest crest faster than a sine at the top of its band, here 0.54.
    made.min_share[phase] = cos(2.0 * M_PI * 0.54 * phase / PHASES);
  }
  is_made = true;
  return &made;
}

static double size_at(const double* taps, const double* samples) {
  double sums[4] = {0};
  for (int tap = 0; tap < TAPS; tap += 4) {
    for (int i = 0; i < 4; ++i) {
      sums[i] += taps[tap + i] * samples[tap + i];
    }
  }
  return fabs(sums[0] + sums[1] + sums[2] + sums[3]);
}

/// Halves the span between the middle two samples, wherever it could hold more than `peak`.
static double raise_peak(const Reconstruction* filter, const double* samples, double peak) {
  double sizes[PHASES + 1] = {[0] = fabs(samples[REACH - 1]), [PHASES] = fabs(samples[REACH])};
  bool is_open = true;
  for (int step = PHASES / 2; step > 0 && is_open; step /= 2) {
    const double least = peak * filter->min_share[step];
    is_open = false;
    for (int phase = step; phase < PHASES; phase += 2 * step) {
      if (sizes[phase - step] > least || sizes[phase + step] > least) {
        sizes[phase] = size_at(filter->taps[phase], samples);
        peak = worse(peak, sizes[phase]);
        is_open = true;
      }
    }
  }
  return peak;
}

double true_peak(const float* x, size_t frames) {
  double* const padded = calloc(frames + (size_t)2 * TAPS, sizeof(double));
  if (!padded) {
    return (double)NAN;
  }
  for (size_t i = 0; i < frames; ++i) {
    padded[TAPS + i] = (double)x[i];
  }
  const Reconstruction* const filter = reconstruction();
  double peak = sample_peak(x, frames);
  for (size_t i = 0; i < frames + TAPS; ++i) {
    peak = raise_peak(filter, padded + i, peak);
  }
  free(padded);
  return peak;
}

static int compare_doubles(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

void sort_doubles(double* values, size_t count) {
  qsort(values, count, sizeof(double), compare_doubles);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "levels.h"

#include <math.h>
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

enum { REACH = 48, TAPS = 2 * REACH, PHASES = 32, GROUP = 4, GROUPS = PHASES / GROUP };

/// Each group is four phases, a quarter of a frame apart.
typedef double PhaseGroup[TAPS][GROUP];

static double peak_in_group(PhaseGroup taps, const double* samples) {
  double points[GROUP] = {0};
  for (int tap = 0; tap < TAPS; ++tap) {
    for (int i = 0; i < GROUP; ++i) {
      points[i] += taps[tap][i] * samples[tap];
    }
  }
  return worse(worse(fabs(points[0]), fabs(points[1])), worse(fabs(points[2]), fabs(points[3])));
}

double true_peak(const float* x, size_t frames) {
  PhaseGroup taps[GROUPS];
  for (int phase = 0; phase < PHASES; ++phase) {
    for (int tap = 0; tap < TAPS; ++tap) {
      const double t = tap - REACH + (double)phase / PHASES;
      taps[phase % GROUPS][tap][phase / GROUPS] =
          t == 0.0 ? 1.0 : sin(M_PI * t) / (M_PI * t) * kaiser(t / REACH, 10.0);
    }
  }

  double* const padded = calloc(frames + (size_t)2 * TAPS, sizeof(double));
  if (!padded) {
    return (double)NAN;
  }
  for (size_t i = 0; i < frames; ++i) {
    padded[TAPS + i] = (double)x[i];
  }
  double peak = sample_peak(x, frames);
  for (size_t i = 0; i < frames + TAPS; ++i) {
    // A crest lies within an eighth of a frame of a quarter, so at most 8 % above it.
    const double quarters = worse(peak_in_group(taps[0], padded + i), fabs(padded[i + REACH - 1]));
    for (int group = 0; group < GROUPS && quarters > 0.9 * peak; ++group) {
      peak = worse(peak, peak_in_group(taps[group], padded + i));
    }
  }
  free(padded);
  return peak;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "levels.h"

#include <math.h>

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

double true_peak(const float* x, size_t frames) {
  enum { PHASES = 32, REACH = 48, TAPS = 2 * REACH };
  double taps[TAPS][PHASES];
  for (int tap = 0; tap < TAPS; ++tap) {
    for (int phase = 0; phase < PHASES; ++phase) {
      const double t = tap - REACH + (double)phase / PHASES;
      taps[tap][phase] = t == 0.0 ? 1.0 : sin(M_PI * t) / (M_PI * t) * kaiser(t / REACH, 10.0);
    }
  }

  double peak = 0.0;
  for (size_t newest = 0; newest < frames + TAPS; ++newest) {
    double between[PHASES] = {0};
    for (size_t tap = newest < frames ? 0 : newest - frames + 1; tap < TAPS && tap <= newest;
         ++tap) {
      for (int phase = 0; phase < PHASES; ++phase) {
        between[phase] += taps[tap][phase] * (double)x[newest - tap];
      }
    }
    for (int phase = 0; phase < PHASES; ++phase) {
      peak = worse(peak, fabs(between[phase]));
    }
  }
  return peak;
}

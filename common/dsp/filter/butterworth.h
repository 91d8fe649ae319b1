// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Butterworth filters of 24 dB an octave that keep the analogue gain up to the top of the band,
// where the bilinear transform would bend it. Real-time safe.

#pragma once

typedef enum { BUTTERWORTH_HIGH_PASS, BUTTERWORTH_LOW_PASS } ButterworthKind;

enum { BUTTERWORTH_SECTIONS = 2 };

/// A state-variable filter with trapezoidal integrators, which stays stable however it is moved.
/// It gives (high s^2 + band s + low) / (s^2 + loss s + 1), with s = i tan(pi f) / tuning.
typedef struct {
  double tuning;
  double loss;
  double high;
  double band;
  double low;
} SvfSection;

typedef struct {
  SvfSection sections[BUTTERWORTH_SECTIONS];
} Butterworth;

/// `corner` is above 0, in cycles a frame. It may lie beyond half the rate.
Butterworth butterworth_design(ButterworthKind kind, double corner);

/// The analogue filter's power gain at `ratio` times its corner.
double butterworth_power(ButterworthKind kind, double ratio);

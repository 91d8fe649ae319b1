// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Confines a response to the band that was played: by a steep fade at its top, and by a Butterworth
// high-pass of order 4 just under its bottom. Frequencies are in cycles a frame.

#pragma once

#include "impulse/spectrum.h"

typedef struct {
  double low;
  double high;
} Band;

/// The octave around `centre`.
static inline Band octave_at(double centre) {
  return (Band){centre / M_SQRT2, centre * M_SQRT2};
}

/// The gain of both edges, with no phase.
double band_gain_at(Band band, double frequency);

/// The phase that makes the high-pass causal, as a Gain of a Band.
double complex band_phase(const void* band, double frequency);

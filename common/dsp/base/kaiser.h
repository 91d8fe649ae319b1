// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The one filter design in the suite: a sinc under a Kaiser window.

#pragma once

typedef struct {
  double cutoff; ///< Where the gain is one half, in cycles a frame
  double reach;  ///< Half the length, in frames
  double beta;   ///< The stop band lies at about -(8.7 + 9.07 beta) dB
} KaiserLowpass;

/// The impulse response `t` frames from its centre. Its integral is close to 1.
double kaiser_impulse(const KaiserLowpass* design, double t);

/// Fills `taps` with the response at `first_t`, `first_t` + 1 and so on, scaled to add up to 1.
void kaiser_taps(const KaiserLowpass* design, double first_t, float* taps, unsigned count);

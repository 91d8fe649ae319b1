// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Divides a recording's spectrum by that of what was played.
//
// The result holds the response at the recording's delay. With a rising sweep, each harmonic of any
// distortion makes a copy that lies earlier, and so can be cut away (Farina's method).

#pragma once

#include "impulse/signal.h"

/// In cycles a frame.
typedef struct {
  double low;
  double high;
} Band;

/// Starts as `{0}`.
typedef struct {
  size_t recorded_frames;
  size_t played_frames;
  Band band;       ///< What the stimulus covers, and so all that the result holds
  double crest_db; ///< How far the best match in phase stands out from the mean of all delays
  Signal spectrum; ///< In the FFT's order. Its inverse needs no scaling
  Signal lags;     ///< That inverse, from lag 0. The negative lags are at its end
  LongFft fft;
} Deconvolution;

/// Takes over the memory of both signals, and leaves them empty. The stimulus is its louder channel, which is not silent.
bool deconvolve(Deconvolution* result, Signal* recording, Signal* stimulus, Error* error);

void deconvolution_free(Deconvolution* result);

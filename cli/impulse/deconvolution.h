// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Divides a recording's spectrum by that of what was played.
//
// The result holds the response at the recording's delay. With a rising sweep, each harmonic of any
// distortion makes a copy that lies earlier, and so can be cut away (Farina's method).

#pragma once

#include "impulse/stimulus.h"

/// Starts as `{0}`. A lag is a delay in frames from what was played to the recording.
typedef struct {
  Stimulus stimulus;
  size_t recorded_frames;
  LongFft fft;
  Signal played;   ///< Its spectrum, until the division
  Signal lags;     ///< From lag 0, with no phase added. The negative lags are at the end
  double crest_db; ///< How far the best match in phase stands out from the mean of all delays
} Deconvolution;

/// Analyzes what was played, which is not silent. Takes over its memory, and leaves it empty.
bool deconvolution_init(Deconvolution* result, Signal* played, size_t recorded_frames,
                        Error* error);

/// Takes over the recording likewise.
bool deconvolve(Deconvolution* result, Signal* recording, Error* error);

/// How much of a pass at `lag` lies outside the recording, beyond `slack` frames at each end.
double deconvolution_missing_frames(const Deconvolution* result, double lag, double slack);

void deconvolution_free(Deconvolution* result);

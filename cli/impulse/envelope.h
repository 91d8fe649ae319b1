// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The power of a response in short windows, and the noise under it.

#pragma once

#include "impulse/signal.h"

/// Starts as `{0}`, and can be measured again and again.
typedef struct {
  double* powers; ///< Means
  size_t count;
  size_t window_frames;
  double noise;
} DecayEnvelope;

/// For the envelope of a whole response, or of its octaves.
enum { ENVELOPE_WINDOWS_IN_SECOND = 40 };

/// Of `signal` within `range`, with a noise of 0.
bool envelope_measure(DecayEnvelope* envelope, const Signal* signal, FrameRange range,
                      size_t window_frames, Error* error);

/// The power that a third of the windows in `range` stay under.
bool noise_floor(double* noise, const Signal* signal, FrameRange range, size_t window_frames,
                 Error* error);

/// The highest and the mean power from window `first` to before `end`, or 0 if there is none.
double envelope_max(const DecayEnvelope* envelope, size_t first, size_t end);
double envelope_mean(const DecayEnvelope* envelope, size_t first, size_t end);

/// Sorts `values`, and returns the one that a share of them lie under.
double quantile(double* values, size_t count, double share);

void envelope_free(DecayEnvelope* envelope);

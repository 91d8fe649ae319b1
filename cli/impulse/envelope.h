// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The power of a deconvolved recording in short windows, and the noise under it.

#pragma once

#include "impulse/deconvolution.h"

/// Starts as `{0}`, and can be measured again and again.
typedef struct {
  double* powers; ///< Means, once round the lags
  size_t count;
  size_t window_frames;
  double noise;
} Envelope;

/// The first window starts at the lag `first`. `lags` is the whole result, or one band of it.
bool envelope_measure(Envelope* envelope, const Deconvolution* result, const Signal* lags,
                      int64_t first, uint32_t rate, Error* error);

/// The highest power from window `first` to before `end`.
double envelope_most(const Envelope* envelope, size_t first, size_t end);

void envelope_free(Envelope* envelope);

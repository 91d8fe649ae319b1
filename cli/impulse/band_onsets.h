// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// When each third of an octave arrives, in one pass of a sweep.

#pragma once

#include "impulse/passes.h"

enum { MAX_ONSET_BANDS = 30 };

typedef struct {
  double centres[MAX_ONSET_BANDS]; ///< From the top down
  double lags[MAX_ONSET_BANDS];    ///< NaN where nothing stands out
  int count;
} BandOnsets;

/// `spectrum` is room to work in, as long as passes_excerpt(). `peak` is the pass's lag.
BandOnsets band_onsets_find(Spectrum* spectrum, const Deconvolution* result, int64_t peak,
                            uint32_t rate);

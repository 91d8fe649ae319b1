// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds each time that the stimulus was played, among the lags of a deconvolved recording.

#pragma once

#include "impulse/alignment.h"
#include "impulse/deconvolution.h"

typedef struct {
  int64_t peak;        ///< Its lag
  Alignment alignment; ///< Against the first pass, when each is taken from its peak
} Pass;

/// Starts as `{0}`. The list is to be freed.
typedef struct {
  Pass* list; ///< The whole passes in their order, or else the best part of one
  size_t count;
  double clear_frames; ///< The least time from a pass to the next, or to a part of one
  double lead_frames;  ///< To the first pass from whatever came before it. Both may be infinite
} Passes;

bool passes_find(Passes* passes, const Deconvolution* result, uint32_t rate, Error* error);

/// The lags around a peak by which a pass is judged.
SignalExcerpt passes_excerpt(const Stimulus* stimulus, int64_t peak, uint32_t rate);

/// The lag of a pass, by the first one's peak.
static inline double pass_lag(const Pass* pass) {
  return (double)pass->peak + pass->alignment.delay;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How loud a sequence can get, and the limiter that holds it at full scale.

#pragma once

#include "dsp/limiter/limiter.h"
#include "sequence.h"

/// Its memory is short, so that a locate can give the samples of playing through.
extern const LimiterSettings sbg_limiting;

/// The most that the peaks of the voices of these `kinds` add up to at any time, where 1 is full
/// scale.
double sbg_peak(const SbgSequence* sequence, unsigned kinds);

/// Whether they can pass full scale, and so are played through the limiter at 0 dB.
static inline bool sbg_needs_limiter(const SbgSequence* sequence, unsigned kinds) {
  return sbg_peak(sequence, kinds) > 1.0 + 1e-9; // Past the rounding of the sum
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How loud a sequence can get.

#pragma once

#include "sequence.h"

/// The most that the peaks of the voices of these `kinds` add up to at any time, where 1 is full
/// scale.
double sbg_peak(const SbgSequence* sequence, unsigned kinds);

/// Whether they can pass full scale, and so are played through the limiter at 0 dB.
static inline bool sbg_needs_limiter(const SbgSequence* sequence, unsigned kinds) {
  return sbg_peak(sequence, kinds) > 1.0 + 1e-9; // Past the rounding of the sum
}

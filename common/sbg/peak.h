// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How loud a sequence can get.

#pragma once

#include "sequence.h"

/// The most that the voices' peaks add up to at any time, where 1 is full scale.
double sbg_peak(const SbgSequence* sequence);

/// Whether it can pass full scale, and so is played through the limiter at 0 dB.
static inline bool sbg_needs_limiter(const SbgSequence* sequence) {
  return sbg_peak(sequence) > 1.0 + 1e-9; // Past the rounding of the sum
}

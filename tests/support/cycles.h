// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Meters that follow a wave from cycle to cycle.

#pragma once

#include <stddef.h>

/// Of the whole cycles between the first rising zero crossing and the last.
typedef struct {
  size_t count;
  double hz;
  double spread; ///< The standard deviation of their lengths, as a share of the mean
} Cycles;

Cycles cycles_of(const float* x, size_t frames, double rate);

/// The largest difference from `amplitude` times a sine that is `phase` cycles on at the first
/// frame.
double sine_error(const float* x, size_t frames, double amplitude, double cycles_per_frame,
                  double phase);

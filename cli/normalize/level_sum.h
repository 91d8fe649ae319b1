// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The level of several pieces of audio, as if they were one.

#pragma once

#include "measure/meters.h"
#include "normalize/search.h"

/// Starts zeroed.
typedef struct {
  LoudnessHistogram windows;
  double energy; ///< With no gate, for clips that are shorter than a window
  double seconds;
  bool has_window;
  double peak;
} LevelSum;

void level_sum_add(LevelSum* sum, const Meters* meters, const Figures* figures);

/// The integrated loudness or, where no piece is as long as a window, the mean.
Level level_sum_read(const LevelSum* sum);

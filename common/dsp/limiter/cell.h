// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter finds one peak and one gain for each cell of eight frames, and draws straight lines
// between the gains. So its recursions run at an eighth of the rate.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/pair.h"

enum { CELL = 8, CHUNK_CELLS = CHUNK / CELL };

/// A slower wave is no tone, and gets no hold.
#define LOWEST_TONE_HZ 16.0

/// The controls that move smoothly, as they are in one cell.
typedef Pair CellControls;
enum { CELL_CEILING, CELL_LINK };

/// Pulls the larger of the channels' gains towards the smaller.
static inline Pair linked(Pair gains, double link) {
  return gains + link * (pair_smaller(gains, pair_swapped(gains)) - gains);
}

/// The link's moving mean may round a 1 down.
static inline bool is_fully_linked(CellControls controls) {
  return controls[CELL_LINK] > 1.0 - 1e-9;
}

/// Pulls a pair's gains towards the lowest among more channels. A full link gives exactly that.
static inline Pair linked_to(Pair gains, Pair lowest, CellControls controls) {
  return is_fully_linked(controls) ? lowest : gains + controls[CELL_LINK] * (lowest - gains);
}

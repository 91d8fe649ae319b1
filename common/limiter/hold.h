// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds each peak for a time that follows the signal. Real-time safe.
//
// If the gain recovered between the crests of a bass note, it would distort it. A fixed hold long
// enough for bass costs loudness on everything else. So a peak is held to the end of its half-wave,
// and then for most of that half-wave's length again, which reaches the next crest.

#pragma once

#include "limiter/cell.h"

/// Times are in cells.
typedef struct {
  Pair length; ///< Of the present half-wave so far
  Pair crest;  ///< Of the present half-wave so far
  Pair held;
  Pair time_left;
  double longest;
} Hold;

Hold hold_new(double rate);

void hold_run(Hold* hold, const PairMask* crossings, const Pair* peaks, Pair* held, uint32_t cells);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds each peak for a time that follows the signal. Real-time safe.
//
// If the gain recovered between the crests of a bass note, it would distort it. A fixed hold long
// enough for bass costs loudness on everything else. So a peak is held to the end of its half-wave,
// and then as far into the next as it lay in its own, which is where a tone crests again.

#pragma once

#include "dsp/limiter/cell.h"
#include "dsp/simd/cpu.h"

/// Times are in cells.
typedef struct {
  Pair length; ///< Of the present half-wave so far
  Pair crest;  ///< Of the present half-wave so far
  Pair crest_time;
  Pair held;
  Pair time_left;
  double longest;
  double bridged; ///< The hold ends this much sooner, for the look-ahead spans such a gap
} Hold;

static inline Hold hold_new(double rate) {
  return (Hold){.longest = rate / (2.0 * LOWEST_TONE_HZ * CELL)};
}

DECLARE_KERNEL(void, hold_run, Hold* hold, const PairMask* crossings, const Pair* peaks, Pair* held,
               uint32_t cells);

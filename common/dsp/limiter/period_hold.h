// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Holds a crest that keeps coming back for the whole of its period. Real-time safe.
//
// A steady wave needs a fixed gain whatever its shape, but its highest crest may come only once in
// a period, with any number of lower ones between. So each channel remembers the recent crests that
// nothing has passed since, and times the returns of each. In music few crests return at the same
// height and on time, so this costs it next to no loudness.

#pragma once

#include "dsp/limiter/cell.h"

#include <stdbool.h>

typedef enum {
  TRUST_A_STEADY_PERIOD, ///< Holds a crest after three periods alike
  TRUST_AN_EXACT_RETURN, ///< After two, or after one if it returns at the very same height
} PeriodTrust;

/// Times are in ticks, of about 1.3 ms.
typedef struct {
  double level;
  uint64_t stands_until; ///< Until then a lower return does not lower the level
  uint64_t period_start;
  uint32_t period;
  uint32_t periods_alike;
} Crest;

enum { REMEMBERED_CRESTS = 8 };

typedef struct {
  Crest crests[REMEMBERED_CRESTS]; ///< A stack, each lower than the last, that forgets its bottom
  uint32_t top;
  uint32_t depth;
  uint64_t held_until;
} CrestHistory;

typedef struct {
  Pair tick_peak;
  Pair last_peak; ///< Of the tick before
  Pair rising_to; ///< The crest that the signal is in, or 0 on its way down from one
  Pair held;
  CrestHistory sides[2];
  uint64_t now;
  uint32_t tick_cells;
  uint32_t cells_left; ///< Of the present tick
  uint32_t longest_period;
  PeriodTrust trust;
  double alike; ///< Crests within this ratio count as one that has returned: 0.25 dB at first
} PeriodHold;

PeriodHold period_hold_new(double rate, PeriodTrust trust);

/// Raises each of `held` to the crest that is held in its cell.
void period_hold_run(PeriodHold* hold, const Pair* peaks, Pair* held, uint32_t cells);

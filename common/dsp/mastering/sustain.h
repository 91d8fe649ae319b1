// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The level that the peaks have kept reaching for a good while. Real-time safe but for init and
// free.
//
// That much can be taken off with a gain that stands still, whether or not the sound has a period.
// A drum is over too soon to count, so it leaves no hole behind it.

#pragma once

#include "dsp/limiter/cell.h"
#include "dsp/limiter/sliding_max.h"

#include <stdbool.h>

/// It works on spans of a few milliseconds.
typedef struct {
  Pair span_peak;
  Pair level;
  SlidingMax reached; ///< Bridges the gaps between crests
  SlidingMax kept;    ///< Of the reciprocal, and so a minimum
  uint32_t span_cells;
  uint32_t cells_left; ///< Of the present span
} Sustain;

bool sustain_init(Sustain* sustain, double rate);
void sustain_free(Sustain* sustain);
void sustain_start(Sustain* sustain);

void sustain_run(Sustain* sustain, const Pair* peaks, Pair* levels, uint32_t cells);

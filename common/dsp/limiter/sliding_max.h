// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The largest of the last so many values, at a cost that depends on neither them nor their number.
//
// This is van Herk's method. Time is cut into spans as long as the window, so a window is the end
// of one span and the start of the next, and each of those is a running maximum.

#pragma once

#include "dsp/simd/pair.h"

typedef struct {
  Pair this_span;
  /// Before `next`, this span's values; from it on, the maxima of the last span's ends.
  Pair* slots;
  uint32_t length;
  uint32_t next;
} SlidingMax;

/// Starts on a past of zeros. `slots` has room for `length` + 1 values. Real-time safe.
SlidingMax sliding_max_new(Pair* slots, uint32_t length);

/// For values of 0 or more. Real-time safe.
void sliding_max_run(SlidingMax* window, const Pair* values, Pair* maxima, uint32_t count);

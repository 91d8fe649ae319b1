// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mean of the last so many values, from a running sum that never drifts: the values are rounded
// to a grid on which doubles add exactly. Real-time safe.

#pragma once

#include "dsp/simd/pair.h"

/// The grid, for values from 0 to 1. It leaves room to add up 8192 of them.
#define BOX_GRID 0x1p-40

typedef struct {
  Pair sum;
  Pair* slots;
  double share;
  uint32_t length;
  uint32_t next;
} BoxFilter;

/// Starts on a past of `value`. `slots` has room for `length` values.
BoxFilter box_filter_new(Pair* slots, uint32_t length, Pair value);

/// Works in place.
void box_filter_run(BoxFilter* box, Pair* values, uint32_t count);

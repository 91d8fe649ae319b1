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

static inline Pair box_on_grid(Pair value) {
  const double coarse = 0x1p52 * BOX_GRID; // Doubles of this size lie one step of the grid apart.
  return (value + coarse) - coarse;
}

static inline Pair box_filter_step(BoxFilter* box, Pair value) {
  const Pair rounded = box_on_grid(value);
  box->sum += rounded - box->slots[box->next];
  box->slots[box->next] = rounded;
  box->next = box->next + 1 < box->length ? box->next + 1 : 0;
  return box->sum * box->share;
}

/// Takes back what steps have changed in a copy that was run in registers.
static inline void box_filter_keep(BoxFilter* box, BoxFilter copy) {
  box->sum = copy.sum;
  box->next = copy.next;
}

// For two filters of one length.

bool box_filter_equals(const BoxFilter* box, const BoxFilter* other);
void box_filter_copy(BoxFilter* box, const BoxFilter* other);

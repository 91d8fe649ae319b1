// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Delays a value of each cell by a fixed number of cells. Real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/simd/pair.h"

typedef struct {
  Pair* slots;
  uint32_t length;
  uint32_t next;
} CellDelay;

/// Starts on a past of `value`. `slots` has room for `length` values, which is 1 or more.
static inline CellDelay cell_delay_new(Pair* slots, uint32_t length, Pair value) {
  for (uint32_t i = 0; i < length; ++i) {
    slots[i] = value;
  }
  return (CellDelay){slots, length, 0};
}

/// Works in place.
static inline void cell_delay_run(CellDelay* delay, Pair* values, uint32_t cells) {
  while (cells > 0) {
    const uint32_t count = min_u32(cells, delay->length - delay->next);
    Pair* const slots = delay->slots + delay->next;
    for (uint32_t i = 0; i < count; ++i) {
      const Pair oldest = slots[i];
      slots[i] = values[i];
      values[i] = oldest;
    }
    delay->next = delay->next + count < delay->length ? delay->next + count : 0;
    values += count;
    cells -= count;
  }
}

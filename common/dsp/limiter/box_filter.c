// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/limiter/box_filter.h"

static Pair on_grid(Pair value) {
  const double coarse = 0x1p52 * BOX_GRID; // Doubles of this size lie one step of the grid apart.
  return (value + coarse) - coarse;
}

BoxFilter box_filter_new(Pair* slots, uint32_t length, Pair value) {
  for (uint32_t i = 0; i < length; ++i) {
    slots[i] = on_grid(value);
  }
  return (BoxFilter){on_grid(value) * (double)length, slots, 1.0 / length, length, 0};
}

void box_filter_run(BoxFilter* box, Pair* values, uint32_t count) {
  BoxFilter now = *box;
  for (uint32_t i = 0; i < count; ++i) {
    const Pair value = on_grid(values[i]);
    now.sum += value - now.slots[now.next];
    now.slots[now.next] = value;
    now.next = now.next + 1 < now.length ? now.next + 1 : 0;
    values[i] = now.sum * now.share;
  }
  box->sum = now.sum;
  box->next = now.next;
}

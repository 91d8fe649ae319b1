// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Starts a moving mean, and runs it over some cells.

#include "dsp/limiter/box_filter.h"

BoxFilter box_filter_new(Pair* slots, uint32_t length, Pair value) {
  for (uint32_t i = 0; i < length; ++i) {
    slots[i] = box_on_grid(value);
  }
  return (BoxFilter){box_on_grid(value) * (double)length, slots, 1.0 / length, length, 0};
}

void box_filter_run(BoxFilter* box, Pair* values, uint32_t count) {
  BoxFilter now = *box;
  for (uint32_t i = 0; i < count; ++i) {
    values[i] = box_filter_step(&now, values[i]);
  }
  box_filter_keep(box, now);
}

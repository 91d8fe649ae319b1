// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Starts a moving mean, and compares and copies it.

#include "dsp/limiter/box_filter.h"

#include <string.h>

BoxFilter box_filter_new(Pair* slots, uint32_t length, Pair value) {
  for (uint32_t i = 0; i < length; ++i) {
    slots[i] = box_on_grid(value);
  }
  return (BoxFilter){box_on_grid(value) * (double)length, slots, 1.0 / length, length, 0};
}

bool box_filter_equals(const BoxFilter* box, const BoxFilter* other) {
  bool are_equal = box->next == other->next;
  for (uint32_t i = 0; are_equal && i < box->length; ++i) {
    are_equal = pair_equals(box->slots[i], other->slots[i]);
  }
  return are_equal;
}

void box_filter_copy(BoxFilter* box, const BoxFilter* other) {
  memcpy(box->slots, other->slots, box->length * sizeof(Pair));
  box_filter_keep(box, *other);
}

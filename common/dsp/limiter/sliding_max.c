// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A running maximum forwards through each span, and one backwards at its end.

#include "dsp/limiter/sliding_max.h"

#include "dsp/base/frames.h"

#include <string.h>

SlidingMax sliding_max_new(Pair* slots, uint32_t length) {
  memset(slots, 0, (length + 1) * sizeof(Pair));
  return (SlidingMax){.slots = slots, .length = length};
}

static void close_span(SlidingMax* window) {
  Pair largest = pair_of(0.0);
  for (uint32_t i = window->length - 1; i > 0; --i) {
    largest = pair_larger(largest, window->slots[i]);
    window->slots[i] = largest;
  }
  window->this_span = pair_of(0.0);
  window->next = 0;
}

void sliding_max_run(SlidingMax* window, const Pair* values, Pair* maxima, uint32_t count) {
  SlidingMax now = *window;
  while (count > 0) {
    const size_t some = min_u32(count, now.length - now.next);
    Pair* const slots = now.slots + now.next;
    for (size_t i = 0; i < some; ++i) {
      now.this_span = pair_larger(now.this_span, values[i]);
      slots[i] = values[i];
      maxima[i] = pair_larger(now.this_span, slots[i + 1]);
    }
    values += some;
    maxima += some;
    count -= (uint32_t)some;
    now.next += (uint32_t)some;
    if (now.next == now.length) {
      close_span(&now);
    }
  }
  *window = now;
}

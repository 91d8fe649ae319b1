// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The parts of an editor that have to be drawn again.

#pragma once

#include "draw/box.h"

#include <stddef.h>

enum { MAX_DAMAGED = 12, MAX_SCROLLS = 2 };

typedef struct {
  Box box;
  int pixels; ///< To the left
} Scroll;

/// Starts zeroed.
typedef struct {
  Box boxes[MAX_DAMAGED];
  size_t count;
  Scroll scrolls[MAX_SCROLLS];
  size_t scroll_count;
} Damage;

static inline bool box_is_within(Box inner, Box outer) {
  return box_holds(outer, inner.x, inner.y) &&
         box_holds(outer, box_right(inner), box_bottom(inner));
}

/// Boxes that meet are merged, so that nothing is drawn twice.
void damage_add(Damage* damage, Box box);

/// All that is in the box has moved, so only what enters from the right has to be drawn.
void damage_scroll(Damage* damage, Box box, int pixels);

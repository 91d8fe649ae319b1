// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a short list of dirty rectangles.

#include "paint/damage.h"

void damage_add(Damage* damage, Box box) {
  for (size_t i = 0; i < damage->count;) {
    if (damage->count == MAX_DAMAGED || box_meets(box, damage->boxes[i])) {
      box = box_union(box, damage->boxes[i]);
      damage->boxes[i] = damage->boxes[--damage->count];
      i = 0;
    } else {
      ++i;
    }
  }
  damage->boxes[damage->count++] = box;
}

void damage_scroll(Damage* damage, Box box, int pixels) {
  if (damage->scroll_count < MAX_SCROLLS) {
    damage->scrolls[damage->scroll_count++] = (Scroll){box, pixels};
  } else {
    damage_add(damage, box);
  }
}

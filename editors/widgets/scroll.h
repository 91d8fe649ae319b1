// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The arithmetic of a list that shows one page of its rows.

#pragma once

#include "draw/box.h"

enum { ROWS_IN_A_NOTCH = 3 }; // Of the wheel

/// The nearest first row that leaves no gap at either end.
static inline long scroll_clamp(long first_row, long page, long row_count) {
  first_row = first_row < row_count - page ? first_row : row_count - page;
  return first_row > 0 ? first_row : 0;
}

/// The nearest first row with which `row` is in view.
static inline long scroll_reveal(long first_row, long page, long row) {
  first_row = first_row < row ? first_row : row;
  return first_row > row - page ? first_row : row - page + 1;
}

/// The handle within a scroll bar. `row_count` must be more than a page.
static inline Box scroll_thumb_box(Box bar, long first_row, long page, long row_count) {
  const double height = fmax(28.0, bar.height * (double)page / (double)row_count);
  const double share = (double)first_row / (double)(row_count - page);
  return box_row(bar, share * (bar.height - height), height);
}

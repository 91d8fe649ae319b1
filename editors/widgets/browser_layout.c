// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/browser_layout.h"

#include "widgets/scroll.h"

enum { PADDING = 12, GAP = 8, BAR_HEIGHT = 32, MIN_ROW_HEIGHT = 25 };

BrowserLayout browser_layout(Box body) {
  BrowserLayout layout = {0};
  Box* const parts = layout.parts;
  Box rest = box_inset(body, PADDING, PADDING);

  Box top = box_cut_top(&rest, BAR_HEIGHT);
  parts[BROWSER_UP] = box_cut_left(&top, 36.0);
  box_cut_left(&top, GAP);
  parts[BROWSER_HOME] = box_cut_left(&top, 36.0);
  box_cut_left(&top, GAP);
  parts[BROWSER_PATH] = top;

  Box bottom = box_cut_bottom(&rest, BAR_HEIGHT);
  parts[BROWSER_OPEN] = box_cut_right(&bottom, 96.0);
  box_cut_right(&bottom, GAP);
  parts[BROWSER_CANCEL] = box_cut_right(&bottom, 96.0);
  parts[BROWSER_SHOW_ALL] = box_cut_left(&bottom, 136.0);
  parts[BROWSER_COUNT] = box_inset(bottom, 2.0 * GAP, 0.0);

  layout.well = box_inset(rest, 0.0, PADDING - 2.0);
  parts[BROWSER_ROWS] = box_inset(layout.well, 5.0, 5.0);
  parts[BROWSER_SCROLL_BAR] = box_cut_right(&parts[BROWSER_ROWS], 14.0);
  layout.page = (long)fmax(1.0, parts[BROWSER_ROWS].height / MIN_ROW_HEIGHT);
  return layout;
}

Box browser_row_box(const BrowserLayout* layout, long row) {
  const double height = layout->parts[BROWSER_ROWS].height / (double)layout->page;
  return box_row(layout->parts[BROWSER_ROWS], (double)row * height, height);
}

Box browser_thumb_box(const BrowserLayout* layout, long first_row, long row_count) {
  return scroll_thumb_box(layout->parts[BROWSER_SCROLL_BAR], first_row, layout->page, row_count);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/bar_layout.h"

enum {
  BAR_HEIGHT = 30,
  TITLE_WIDTH = 196,
  POWER_WIDTH = 108,
  BUTTON_WIDTH = 28,
  GAP = 8,
  WIDEST_NAME = 240,
  ROW_HEIGHT = 25,
  LIST_PADDING = 6,
  SAVE_HEIGHT = 124,
};

BarLayout bar_layout(const Layout* layout) {
  BarLayout bar = {0};
  Box rest = box_inset(layout->header, 0.0, 0.5 * (layout->header.height - BAR_HEIGHT));
  bar.parts[BAR_TITLE] = box_cut_left(&rest, TITLE_WIDTH);
  box_cut_right(&rest, POWER_WIDTH + GAP);
  const double fixed = (BAR_PARTS - BAR_UNDO - 1) * BUTTON_WIDTH + 2 * GAP;
  const double name_width = fmin(WIDEST_NAME, rest.width - fixed);
  box_cut_left(&rest, floor(0.5 * (rest.width - fixed - name_width)));
  for (BarPart part = BAR_UNDO; part < BAR_PARTS; ++part) {
    box_cut_left(&rest, part == BAR_PREVIOUS || part == BAR_A ? GAP : 0.0);
    bar.parts[part] = box_cut_left(&rest, part == BAR_PRESET ? name_width : BUTTON_WIDTH);
  }
  return bar;
}

/// As wide as the preset's field and its buttons.
static Box sheet_box(const Layout* layout, double height) {
  const BarLayout bar = bar_layout(layout);
  const Box field = box_union(bar.parts[BAR_PREVIOUS], bar.parts[BAR_SAVE]);
  return box_row(field, field.height + 4.0, height);
}

ListLayout list_layout(const Layout* layout, size_t row_count) {
  const double page = fmin((double)row_count, floor(layout->body.height / ROW_HEIGHT) - 1.0);
  const Box whole = sheet_box(layout, page * ROW_HEIGHT + 2 * LIST_PADDING);
  const Box rows = box_inset(whole, LIST_PADDING, LIST_PADDING);
  return (ListLayout){whole, box_row(rows, 0.0, ROW_HEIGHT), (long)page};
}

SaveLayout save_layout(const Layout* layout) {
  SaveLayout save = {.whole = sheet_box(layout, SAVE_HEIGHT)};
  Box rest = box_inset(save.whole, 12.0, 12.0);
  save.title = box_cut_top(&rest, 16.0);
  box_cut_top(&rest, GAP);
  save.field = box_cut_top(&rest, 32.0);
  Box buttons = box_cut_bottom(&rest, 30.0);
  for (SavePart part = SAVE_CONFIRM; part > SAVE_NOTHING; --part) {
    save.buttons[part] = box_cut_right(&buttons, (rest.width - 2 * GAP) / 3.0);
    box_cut_right(&buttons, GAP);
  }
  return save;
}

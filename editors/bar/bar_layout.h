// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the parts of the bar are, and those of the two sheets that drop from it.

#pragma once

#include "widgets/layout.h"

typedef enum {
  BAR_NOTHING,
  BAR_TITLE,
  BAR_UNDO,
  BAR_REDO,
  BAR_PREVIOUS,
  BAR_PRESET,
  BAR_NEXT,
  BAR_SAVE,
  BAR_A,
  BAR_B,
  BAR_COPY,
  BAR_PARTS,
} BarPart;

typedef struct {
  Box parts[BAR_PARTS];
} BarLayout;

BarLayout bar_layout(const Layout* layout);

typedef struct {
  Box whole;
  Box first_row;
  long page; ///< The number of rows in view
} ListLayout;

ListLayout list_layout(const Layout* layout, size_t row_count);

/// Row 0 is the first in view.
static inline Box list_row_box(const ListLayout* list, long row) {
  return box_row(list->first_row, (double)row * list->first_row.height, list->first_row.height);
}

typedef enum { SAVE_NOTHING, SAVE_REPLACE, SAVE_CANCEL, SAVE_CONFIRM, SAVE_PARTS } SavePart;

typedef struct {
  Box whole;
  Box title;
  Box field;
  Box buttons[SAVE_PARTS];
} SaveLayout;

SaveLayout save_layout(const Layout* layout);

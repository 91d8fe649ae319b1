// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the parts of the file browser are.

#pragma once

#include "draw/box.h"

typedef enum {
  BROWSER_NOTHING,
  BROWSER_UP,
  BROWSER_HOME,
  BROWSER_PATH,
  BROWSER_ROWS,
  BROWSER_SCROLL_BAR,
  BROWSER_SHOW_ALL,
  BROWSER_COUNT,
  BROWSER_CANCEL,
  BROWSER_OPEN,
  BROWSER_PARTS,
} BrowserPart;

typedef struct {
  Box parts[BROWSER_PARTS];
  Box well;  ///< Behind the rows and the scroll bar
  long page; ///< The number of rows in view
} BrowserLayout;

BrowserLayout browser_layout(Box body);

/// Row 0 is the first in view.
Box browser_row_box(const BrowserLayout* layout, long row);

/// The scroll bar's handle. `row_count` must be more than a page.
Box browser_thumb_box(const BrowserLayout* layout, long first_row, long row_count);

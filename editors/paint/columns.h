// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Fills a box with columns of one pixel, in which each ink covers a band. A column's pixels depend
// on nothing else, so a picture that scrolls is the same as one that is drawn anew.

#pragma once

#include "paint/painter.h"

#include <stddef.h>

enum { MAX_INKS = 4 };

typedef struct {
  Colour colour;
  double top_opacity; ///< Against the ground, at the top of the box
  double bottom_opacity;
} ColumnInk;

/// In points. It is empty unless the top lies above the bottom.
typedef struct {
  double top;
  double bottom;
} ColumnBand;

typedef struct {
  Box box;
  const double* rules; ///< Where hairlines cross the ground, in points
  size_t rule_count;
  ColumnInk inks[MAX_INKS]; ///< Each covers those before it

  /// Sets the bands of the column that lies `age` pixels left of the last. They start empty.
  void (*find_bands)(const void* context, size_t age, ColumnBand bands[MAX_INKS]);
  const void* context;
} Columns;

void paint_columns(Painter* painter, const Columns* columns);

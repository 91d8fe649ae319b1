// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Small line drawings, each in the middle of its box.

#pragma once

#include "paint/painter.h"

typedef enum {
  ICON_FOLDER,
  ICON_FILE,
  ICON_HOME,
  ICON_UP,
  ICON_PREVIOUS,
  ICON_NEXT,
  ICON_CROSS,
  ICON_TICK,
  ICON_LEFT,
  ICON_RIGHT,
  ICON_UNDO,
  ICON_REDO,
  ICON_SAVE,
} Icon;

/// At a size of 1, the largest is 18 points wide.
void draw_icon(Painter* painter, Icon icon, Box box, double size, Colour colour);

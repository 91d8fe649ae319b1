// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Text that stays in its box whatever the font: it shrinks a little, and then loses its middle.
// It may hold any bytes. What is broken or invisible shows as a question mark.

#pragma once

#include "controls/reading.h"
#include "paint/painter.h"

typedef struct {
  double size;
  Colour colour;
  bool is_bold;
} TextStyle;

static inline TextStyle regular(double size, Colour colour) {
  return (TextStyle){size, colour, false};
}

static inline TextStyle bold(double size, Colour colour) {
  return (TextStyle){size, colour, true};
}

double paint_text_width(Painter* painter, TextStyle style, const char* text);

/// With its capitals centred between the box's top and bottom. Returns the width that it took.
double paint_text(Painter* painter, Box box, Align align, TextStyle style, const char* text);

/// A number, and after it its unit, smaller and muted.
void paint_reading(Painter* painter, Box box, Align align, TextStyle style, const Reading* reading);

/// On one line if it fits, and otherwise on two.
void paint_paragraph(Painter* painter, Box box, TextStyle style, const char* text);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The look that the parts of a plot share, on cairo. Lengths are in pixels.

#pragma once

#include "draw/box.h"
#include "draw/ticks.h"

#include <cairo.h>
#include <stdint.h>

/// As 0xRRGGBB.
typedef uint32_t Colour;

enum {
  COLOUR_PAGE = 0x14161f,
  COLOUR_PANEL = 0x0a0b12,
  COLOUR_RULE = 0x9aa3bd,
  COLOUR_LABEL = 0xa9b1c7,
  COLOUR_TITLE = 0xf0f2f8,
};

typedef struct {
  const char* name;
  Colour faint;
  Colour strong;
} ChannelLook;

extern const ChannelLook channel_looks[2];

typedef struct {
  char text[32];
} NumberText;

/// With a true minus sign, and none for what rounds to 0.
NumberText number_text(double value, int decimals);

/// Such as "500" or "2k".
NumberText hertz_text(double hz);

void pen_colour(cairo_t* cr, Colour colour, double opacity);
void pen_fill(cairo_t* cr, Box box, Colour colour, double opacity);

/// A line one pixel thick, on whole pixels, from `x`, `y` to the right or downwards.
void pen_rule_across(cairo_t* cr, double x, double y, double length, double opacity);
void pen_rule_down(cairo_t* cr, double x, double y, double length, double opacity);

/// Writes in the present font and colour, with the middle of the digits at `y`.
void pen_text(cairo_t* cr, double x, double y, Align align, const char* text);

/// A tick and its label to the left of `box`, and a faint line across it.
void pen_tick(cairo_t* cr, Box box, double y, const char* label);

/// The same under `box`, with the line down it.
void pen_tick_below(cairo_t* cr, Box box, double x, const char* label);

/// Ticks to the left at every `step_db`, on an axis from `top_db` down to `bottom_db`.
void pen_db_ticks(cairo_t* cr, Box box, int top_db, int bottom_db, int step_db);

/// Ticks below at 1, 2 and 5 times each power of ten, on a logarithmic axis.
void pen_hertz_ticks(cairo_t* cr, Box box, double lowest_hz, double highest_hz);

/// The name of an axis, reading upwards, centred on `x` and the middle of `box`.
void pen_axis_name(cairo_t* cr, double x, Box box, const char* name);

/// The name of the axis under `box`.
void pen_axis_name_below(cairo_t* cr, Box box, const char* name);

/// Keeps what is drawn within `box`, until cairo_restore().
void pen_clip(cairo_t* cr, Box box);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Shapes on a cairo image surface. Lengths are in points, which are pixels at a scale of 1.
// Straight edges land on whole pixels.

#pragma once

#include "draw/box.h"
#include "paint/fonts.h"
#include "paint/theme.h"

/// A line of text as it is about to be drawn.
typedef struct {
  const char* text;
  Box ink;
  Box room;
  double size;
  Colour colour;
  bool is_cut; ///< It did not fit, and has an ellipsis
} TextRecord;

/// For checking a layout. The text is drawn only if `see` returns true.
typedef struct {
  bool (*see)(void* context, const TextRecord* record);
  void* context;
} TextObserver;

typedef struct {
  cairo_t* cr;
  double scale; ///< Pixels to a point
  const Fonts* fonts;
  TextObserver observer; ///< Optional
} Painter;

/// Pixels that stand for a box of the editor, kept so that they need not be drawn again.
/// Starts zeroed.
typedef struct {
  cairo_surface_t* surface;
  double scale;
  int x;
  int y;
  int width;
  int height;
} Layer;

/// Returns true if the layer had to be made anew, and is blank.
bool layer_cover(Layer* layer, Box box, double scale);
void layer_free(Layer* layer);

/// A painter like `model` on the layer, in the editor's coordinates. End with painter_close().
Painter painter_open(const Painter* model, const Layer* layer);
void painter_close(Painter* painter);

void paint_layer(Painter* painter, const Layer* layer);

/// To the nearest edge between pixels.
double paint_snap(const Painter* painter, double points);

/// The same for each edge of a box.
Box box_on_pixels(Box box, double scale);

/// Whether anything in the box would show, which spares drawing what is not damaged.
bool paint_reaches(const Painter* painter, Box box);

void paint_clip(Painter* painter, Box box);
void paint_colour(Painter* painter, Colour colour, double opacity);

/// Sets a colour whose opacity changes from one height to another.
void paint_fade(Painter* painter, Colour colour, double from_y, double from_opacity, double to_y,
                double to_opacity);

void paint_box(Painter* painter, Box box, Colour colour, double opacity);
void paint_rounded(Painter* painter, Box box, double radius, Colour colour);

/// Just inside the box.
void paint_outline(Painter* painter, Box box, double radius, double thickness, Colour colour);

void paint_disc(Painter* painter, double x, double y, double radius, Colour colour, double opacity);

/// Hairlines, to the right and downwards.
void paint_rule_across(Painter* painter, double x, double y, double length, Colour colour);
void paint_rule_down(Painter* painter, double x, double y, double length, Colour colour);

/// Draws the present path, and clears it.
void paint_stroke(Painter* painter, double thickness, Colour colour, double opacity);

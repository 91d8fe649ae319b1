// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Thin wrappers of cairo that snap to pixels.

#include "paint/painter.h"

bool layer_cover(Layer* layer, Box box, double scale) {
  const int x = (int)lround(box.x * scale);
  const int y = (int)lround(box.y * scale);
  const int width = (int)lround(box_right(box) * scale) - x;
  const int height = (int)lround(box_bottom(box) * scale) - y;
  if (layer->surface && layer->scale == scale && layer->x == x && layer->y == y &&
      layer->width == width && layer->height == height) {
    return false;
  }
  layer_free(layer);
  *layer = (Layer){
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height), scale, x, y, width, height};
  return true;
}

void layer_free(Layer* layer) {
  cairo_surface_destroy(layer->surface);
  layer->surface = NULL;
}

Painter painter_open(const Painter* model, const Layer* layer) {
  Painter painter = *model;
  painter.scale = layer->scale;
  painter.cr = cairo_create(layer->surface);
  cairo_translate(painter.cr, -layer->x, -layer->y);
  cairo_scale(painter.cr, layer->scale, layer->scale);
  cairo_set_line_cap(painter.cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(painter.cr, CAIRO_LINE_JOIN_ROUND);

  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_set_font_options(painter.cr, options);
  cairo_font_options_destroy(options);
  return painter;
}

void painter_close(Painter* painter) {
  cairo_destroy(painter->cr);
}

void paint_layer(Painter* painter, const Layer* layer) {
  cairo_t* const cr = painter->cr;
  double x = layer->x / painter->scale;
  double y = layer->y / painter->scale;
  cairo_user_to_device(cr, &x, &y);
  cairo_save(cr);
  cairo_identity_matrix(cr); // On whole pixels, cairo copies and does not resample
  cairo_set_source_surface(cr, layer->surface, round(x), round(y));
  cairo_rectangle(cr, round(x), round(y), layer->width, layer->height);
  cairo_fill(cr);
  cairo_restore(cr);
}

double paint_snap(const Painter* painter, double points) {
  return round(points * painter->scale) / painter->scale;
}

Box box_on_pixels(Box box, double scale) {
  const double x = round(box.x * scale) / scale;
  const double y = round(box.y * scale) / scale;
  return (Box){x, y, round(box_right(box) * scale) / scale - x,
               round(box_bottom(box) * scale) / scale - y};
}

static Box snapped(const Painter* painter, Box box) {
  return box_on_pixels(box, painter->scale);
}

static double whole_pixels(const Painter* painter, double thickness) {
  return fmax(1.0, floor(thickness * painter->scale + 0.25)) / painter->scale;
}

bool paint_reaches(const Painter* painter, Box box) {
  double left = 0.0;
  double top = 0.0;
  double right = 0.0;
  double bottom = 0.0;
  cairo_clip_extents(painter->cr, &left, &top, &right, &bottom);
  return box_meets(box, (Box){left, top, right - left, bottom - top});
}

void paint_clip(Painter* painter, Box box) {
  box = snapped(painter, box);
  cairo_rectangle(painter->cr, box.x, box.y, box.width, box.height);
  cairo_clip(painter->cr);
}

static double part(Colour colour, unsigned shift) {
  return (colour >> shift & 0xFFU) / 255.0;
}

void paint_colour(Painter* painter, Colour colour, double opacity) {
  cairo_set_source_rgba(painter->cr, part(colour, 16), part(colour, 8), part(colour, 0), opacity);
}

void paint_fade(Painter* painter, Colour colour, double from_y, double from_opacity, double to_y,
                double to_opacity) {
  cairo_pattern_t* const fade = cairo_pattern_create_linear(0.0, from_y, 0.0, to_y);
  for (int end = 0; end < 2; ++end) {
    cairo_pattern_add_color_stop_rgba(fade, end, part(colour, 16), part(colour, 8), part(colour, 0),
                                      end ? to_opacity : from_opacity);
  }
  cairo_set_source(painter->cr, fade);
  cairo_pattern_destroy(fade);
}

void paint_box(Painter* painter, Box box, Colour colour, double opacity) {
  box = snapped(painter, box);
  paint_colour(painter, colour, opacity);
  cairo_rectangle(painter->cr, box.x, box.y, box.width, box.height);
  cairo_fill(painter->cr);
}

static void trace_rounded(cairo_t* cr, Box box, double radius) {
  const double r = fmin(radius, 0.5 * fmin(box.width, box.height));
  cairo_new_sub_path(cr);
  cairo_arc(cr, box_right(box) - r, box.y + r, r, -M_PI_2, 0.0);
  cairo_arc(cr, box_right(box) - r, box_bottom(box) - r, r, 0.0, M_PI_2);
  cairo_arc(cr, box.x + r, box_bottom(box) - r, r, M_PI_2, M_PI);
  cairo_arc(cr, box.x + r, box.y + r, r, M_PI, M_PI + M_PI_2);
  cairo_close_path(cr);
}

void paint_rounded(Painter* painter, Box box, double radius, Colour colour) {
  paint_colour(painter, colour, 1.0);
  trace_rounded(painter->cr, snapped(painter, box), radius);
  cairo_fill(painter->cr);
}

void paint_outline(Painter* painter, Box box, double radius, double thickness, Colour colour) {
  const double half = 0.5 * whole_pixels(painter, thickness);
  trace_rounded(painter->cr, box_inset(snapped(painter, box), half, half), radius - half);
  paint_stroke(painter, 2.0 * half, colour, 1.0);
}

void paint_disc(Painter* painter, double x, double y, double radius, Colour colour,
                double opacity) {
  paint_colour(painter, colour, opacity);
  cairo_new_sub_path(painter->cr);
  cairo_arc(painter->cr, x, y, radius, 0.0, 2.0 * M_PI);
  cairo_fill(painter->cr);
}

void paint_rule_across(Painter* painter, double x, double y, double length, Colour colour) {
  const double thickness = whole_pixels(painter, 1.0);
  paint_box(painter, (Box){x, paint_snap(painter, y - 0.5 * thickness), length, thickness}, colour,
            1.0);
}

void paint_rule_down(Painter* painter, double x, double y, double length, Colour colour) {
  const double thickness = whole_pixels(painter, 1.0);
  paint_box(painter, (Box){paint_snap(painter, x - 0.5 * thickness), y, thickness, length}, colour,
            1.0);
}

void paint_stroke(Painter* painter, double thickness, Colour colour, double opacity) {
  paint_colour(painter, colour, opacity);
  cairo_set_line_width(painter->cr, thickness);
  cairo_stroke(painter->cr);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes the pixels itself: cairo takes far longer over thousands of jagged edges.

#include "paint/columns.h"

enum { BATCH = 64 };

/// In pixels of the surface.
typedef struct {
  long left;
  long top;
  long right;
  long bottom;
} Edges;

static Edges edges_of(const Painter* painter, double left, double top, double right,
                      double bottom) {
  cairo_user_to_device(painter->cr, &left, &top);
  cairo_user_to_device(painter->cr, &right, &bottom);
  return (Edges){lround(left), lround(top), lround(right), lround(bottom)};
}

/// What lies inside both the box and the clip.
static Edges reach_of(const Painter* painter, Box box) {
  double left = 0.0;
  double top = 0.0;
  double right = 0.0;
  double bottom = 0.0;
  cairo_clip_extents(painter->cr, &left, &top, &right, &bottom);
  return edges_of(painter, fmax(left, box.x), fmax(top, box.y), fmin(right, box_right(box)),
                  fmin(bottom, box_bottom(box)));
}

static double share_of(ColumnBand band, double top, double bottom) {
  const double from = band.top > top ? band.top : top;
  const double to = band.bottom < bottom ? band.bottom : bottom;
  return (to - from) / (bottom - top);
}

/// The row lies from `top` to `bottom`, in points.
static void paint_row(const Columns* columns, ColumnBand (*bands)[MAX_INKS], long count, double top,
                      double bottom, Colour* pixels) {
  Colour ground = COLOUR_WELL;
  for (size_t i = 0; i < columns->rule_count; ++i) {
    ground = columns->rules[i] >= top && columns->rules[i] < bottom ? COLOUR_RULE : ground;
  }
  for (long x = 0; x < count; ++x) {
    pixels[x] = ground;
  }
  const double depth = fmax(0.0, top - columns->box.y) / columns->box.height;
  for (int i = 0; i < MAX_INKS; ++i) {
    const ColumnInk ink = columns->inks[i];
    const Colour colour = colour_mix(
        ground, ink.colour, ink.top_opacity + depth * (ink.bottom_opacity - ink.top_opacity));
    for (long x = 0; x < count; ++x) {
      const double share = share_of(bands[x][i], top, bottom);
      if (share > 0.0) {
        pixels[x] = share < 1.0 ? colour_mix(pixels[x], colour, share) : colour;
      }
    }
  }
}

void paint_columns(Painter* painter, const Columns* columns) {
  const double scale = painter->scale;
  const Box box = box_on_pixels(columns->box, scale);
  const Edges whole = edges_of(painter, box.x, box.y, box_right(box), box_bottom(box));
  const Edges reach = reach_of(painter, box);
  cairo_surface_t* const surface = cairo_get_target(painter->cr);
  cairo_surface_flush(surface);
  Colour* const pixels = (Colour*)(void*)cairo_image_surface_get_data(surface);
  const long width = cairo_image_surface_get_width(surface);
  for (long left = reach.left; pixels && left < reach.right && reach.top < reach.bottom;
       left += BATCH) {
    const long count = reach.right - left < BATCH ? reach.right - left : BATCH;
    ColumnBand bands[BATCH][MAX_INKS] = {0};
    for (long x = 0; x < count; ++x) {
      columns->find_bands(columns->context, (size_t)(whole.right - 1 - left - x), bands[x]);
    }
    for (long y = reach.top; y < reach.bottom; ++y) {
      const double down = (double)(y - whole.top);
      paint_row(columns, bands, count, box.y + down / scale, box.y + (down + 1.0) / scale,
                pixels + y * width + left);
    }
  }
  cairo_surface_mark_dirty(surface);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws figures, handles and markers.

#include "pictures/figure.h"

Box head_figure(const Scene* scene, int index) {
  const double width = 176.0;
  const Box head = scene_head(scene);
  return (Box){head.x + width * index, head.y, width, head.height};
}

void paint_figure(Painter* painter, Box box, const char* caption, Reading reading, Colour colour) {
  if (!paint_reaches(painter, box)) {
    return;
  }
  box_cut_right(&box, 8.0);
  paint_text(painter, box_cut_top(&box, 16.0), ALIGN_LEFT, regular(11.5, COLOUR_MUTED), caption);
  paint_reading(painter, box, ALIGN_LEFT, bold(round(0.7 * box.height), colour), &reading);
}

void figure_update(Scene* scene, Box box, Reading* shown, Reading reading) {
  if ((scene->figures_are_due || !*shown->number) && !reading_equals(shown, &reading)) {
    *shown = reading;
    damage_add(scene->damage, box_inset(box, -2.0, 0.0)); // A glyph may start left of its place
  }
}

void paint_handles(const Scene* scene, Painter* painter, const Grip* grips, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    const double x = box_centre_x(grips[i].box);
    const double y = box_centre_y(grips[i].box);
    const bool is_hot = scene->hot_grip == (int)i;
    paint_disc(painter, x, y, is_hot ? 10.0 : 8.0, scene->colour, is_hot ? 0.35 : 0.16);
    paint_disc(painter, x, y, 6.0, is_hot ? COLOUR_TEXT : scene->colour, 1.0);
    paint_disc(painter, x, y, 3.75, COLOUR_WELL, 1.0);
  }
}

void paint_marker(Painter* painter, double x, double y, Colour colour) {
  paint_disc(painter, x, y, 8.0, colour, 0.3);
  paint_disc(painter, x, y, 4.0, COLOUR_TEXT, 1.0);
}

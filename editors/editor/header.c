// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "editor/header.h"

#include "bar/bar_drawing.h"

/// A swing that dies away.
static void draw_logo(Painter* painter, Box box, Colour colour) {
  enum { STEPS = 40 };
  paint_rounded(painter, box, 7.0, colour);
  for (int i = 0; i <= STEPS; ++i) {
    const double position = (double)i / STEPS;
    const double swing = exp(-1.5 * position) * sin(4.0 * M_PI * position);
    cairo_line_to(painter->cr, box.x + box.width * (0.17 + 0.66 * position),
                  box_centre_y(box) + 1.0 - 0.36 * box.height * swing);
  }
  paint_stroke(painter, 1.9, COLOUR_PAGE, 1.0);
}

void draw_header(const EditorBar* bar, Painter* painter) {
  Box title = bar_layout(&bar->form->layout).parts[BAR_TITLE];
  draw_logo(painter, box_cut_left(&title, title.height), bar->form->scene.colour);
  box_cut_left(&title, 10.0);
  box_cut_right(&title, 6.0);
  paint_text(painter, box_row(title, -1.0, 13.0), ALIGN_LEFT, regular(11.0, COLOUR_MUTED),
             "Oscillade");
  paint_text(painter, box_row(title, 13.0, 18.0), ALIGN_LEFT, bold(15.5, COLOUR_TEXT),
             bar->form->scene.plugin->title);
  draw_bar(bar, painter);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the header: the logo, and the plugin's name and summary.

#include "widgets/editor_private.h"

/// A swing that dies away.
static void draw_logo(Painter* painter, Box box, Colour colour) {
  enum { STEPS = 40 };
  paint_rounded(painter, box, 7.0, colour);
  for (int i = 0; i <= STEPS; ++i) {
    const double place = (double)i / STEPS;
    const double swing = exp(-1.5 * place) * sin(4.0 * M_PI * place);
    cairo_line_to(painter->cr, box.x + box.width * (0.17 + 0.66 * place),
                  box_centre_y(box) + 1.0 - 0.36 * box.height * swing);
  }
  paint_stroke(painter, 1.9, COLOUR_PAGE, 1.0);
}

void draw_header(const Editor* editor, Painter* painter) {
  const Description* const plugin = editor->scene.plugin;
  Box line = box_inset(editor->layout.header, 0.0, 12.0);
  box_cut_right(&line, 124.0);
  draw_logo(painter, box_cut_left(&line, line.height), editor->scene.colour);
  box_cut_left(&line, 11.0);
  box_cut_left(
      &line, 6.0 + paint_text(painter, line, ALIGN_LEFT, regular(17.0, COLOUR_MUTED), "Oscillade"));
  box_cut_left(
      &line, 14.0 + paint_text(painter, line, ALIGN_LEFT, bold(17.0, COLOUR_TEXT), plugin->title));
  paint_rule_down(painter, line.x, line.y + 6.0, line.height - 12.0, COLOUR_TRACK);
  box_cut_left(&line, 14.0);
  paint_text(painter, line, ALIGN_LEFT, regular(12.0, COLOUR_MUTED), plugin->summary);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the field for a file.

#include "widgets/editor_private.h"

#include <string.h>

static void draw_folder(Painter* painter, Box box, Colour colour) {
  static const double corners[][2] = {{-9, -7}, {-3, -7}, {-1, -4}, {9, -4}, {9, 7}, {-9, 7}};
  for (size_t i = 0; i < sizeof(corners) / sizeof(corners[0]); ++i) {
    cairo_line_to(painter->cr, box_centre_x(box) + corners[i][0],
                  box_centre_y(box) + corners[i][1]);
  }
  cairo_close_path(painter->cr);
  paint_stroke(painter, 1.8, colour, 1.0);
}

static void draw_cross(Painter* painter, Box box, Colour colour) {
  for (int side = -4; side <= 4; side += 8) {
    cairo_move_to(painter->cr, box_centre_x(box) + side, box_centre_y(box) - 4.0);
    cairo_line_to(painter->cr, box_centre_x(box) - side, box_centre_y(box) + 4.0);
  }
  paint_stroke(painter, 1.6, colour, 1.0);
}

static const char* file_name(const Editor* editor) {
  const char* const path = editor->scene.file.path;
  const char* const slash = strrchr(path, '/');
  if (*path) {
    return slash && slash[1] ? slash + 1 : path;
  }
  if (scene_plays_file(&editor->scene)) {
    return "Stored in the project";
  }
  return editor->panel->no_file ? editor->panel->no_file : "No file";
}

void draw_file(const Editor* editor, Painter* painter, const Widget* widget, const Look* look) {
  const FileState* const file = &editor->scene.file;
  const bool has_failed = *file->error != '\0';
  Box box = widget->box;
  paint_rounded(painter, box, 8.0, look->hot_part == 0 ? COLOUR_RAISED : COLOUR_CARD);
  if (has_failed) {
    paint_outline(painter, box, 8.0, 1.0, COLOUR_ALERT);
  }
  draw_folder(painter, box_cut_left(&box, 48.0), has_failed ? COLOUR_ALERT : look->colour);
  const Box cross = widget_clear_box(widget);
  box_cut_right(&box, cross.width);
  if (*file->path || scene_plays_file(&editor->scene)) {
    draw_cross(painter, cross, look->hot_part == 1 ? COLOUR_TEXT : COLOUR_MUTED);
  }
  paint_text(painter, box_row(box, 6.0, 16.0), ALIGN_LEFT,
             regular(11.5, has_failed ? COLOUR_ALERT : COLOUR_MUTED),
             has_failed ? "This file does not play" : widget->name);
  paint_text(painter, box_row(box, 23.0, 21.0), ALIGN_LEFT, bold(14.0, COLOUR_TEXT),
             file_name(editor));
}

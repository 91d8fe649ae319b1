// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the field for a file.

#include "widgets/icons.h"
#include "widgets/look.h"

static void draw_buttons(const Form* form, Painter* painter, const Widget* widget,
                         const Look* look) {
  static const Icon icons[] = {
      [FILE_PREVIOUS] = ICON_PREVIOUS, [FILE_NEXT] = ICON_NEXT, [FILE_CLEAR] = ICON_CROSS};
  for (FilePart part = FILE_PREVIOUS; part <= FILE_CLEAR; ++part) {
    if (form_has_file_part(form, part)) {
      const Box box = widget_file_box(widget, part);
      const bool is_hot = look->hot_part == (int)part;
      if (is_hot) {
        paint_rounded(painter, box_inset(box, 0.0, 11.0), 6.0, COLOUR_RAISED);
      }
      draw_icon(painter, icons[part], box, 1.0, is_hot ? COLOUR_TEXT : COLOUR_MUTED);
    }
  }
}

static const char* file_name(const Form* form) {
  const char* const path = form->scene.file.path;
  if (*path) {
    return *name_in_path(path) ? name_in_path(path) : path;
  }
  if (scene_plays_file(&form->scene)) {
    return "Stored in the project";
  }
  return form->panel->no_file ? form->panel->no_file : "No file";
}

void draw_file(const Form* form, Painter* painter, const Widget* widget, const Look* look) {
  const FileStatus* const file = &form->scene.file;
  const bool has_failed = *file->error != '\0';
  Box box = widget->box;
  paint_rounded(painter, box, 8.0, look->hot_part == FILE_NAME ? COLOUR_RAISED : COLOUR_CARD);
  if (has_failed) {
    paint_outline(painter, box, 8.0, 1.0, COLOUR_ALERT);
  }
  draw_buttons(form, painter, widget, look);
  box = widget_file_box(widget, FILE_NAME);
  draw_icon(painter, ICON_FOLDER, box_cut_left(&box, 44.0), 1.0,
            has_failed ? COLOUR_ALERT : look->colour);
  paint_text(painter, box_row(box, 6.0, 16.0), ALIGN_LEFT,
             regular(11.5, has_failed ? COLOUR_ALERT : COLOUR_MUTED),
             has_failed ? "This file does not play" : widget->name);
  paint_text(painter, box_row(box, 23.0, 21.0), ALIGN_LEFT, bold(14.0, COLOUR_TEXT),
             file_name(form));
}

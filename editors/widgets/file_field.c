// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the field for a file.

#include "widgets/editor_private.h"
#include "widgets/icons.h"

static void draw_buttons(const Editor* editor, Painter* painter, const Widget* widget,
                         const Look* look) {
  static const Icon icons[] = {
      [FILE_PREVIOUS] = ICON_PREVIOUS, [FILE_NEXT] = ICON_NEXT, [FILE_CLEAR] = ICON_CROSS};
  for (FilePart part = FILE_PREVIOUS; part <= FILE_CLEAR; ++part) {
    if (editor_has_file_part(editor, part)) {
      const Box box = widget_file_box(widget, part);
      const bool is_hot = look->hot_part == (int)part;
      if (is_hot) {
        paint_rounded(painter, box_inset(box, 0.0, 11.0), 6.0, COLOUR_RAISED);
      }
      draw_icon(painter, icons[part], box, 1.0, is_hot ? COLOUR_TEXT : COLOUR_MUTED);
    }
  }
}

static const char* file_name(const Editor* editor) {
  const char* const path = editor->scene.file.path;
  if (*path) {
    return *name_in_path(path) ? name_in_path(path) : path;
  }
  if (scene_plays_file(&editor->scene)) {
    return "Stored in the project";
  }
  return editor->panel->no_file ? editor->panel->no_file : "No file";
}

void draw_file(const Editor* editor, Painter* painter, const Widget* widget, const Look* look) {
  const FileStatus* const file = &editor->scene.file;
  const bool has_failed = *file->error != '\0';
  Box box = widget->box;
  paint_rounded(painter, box, 8.0, look->hot_part == FILE_NAME ? COLOUR_RAISED : COLOUR_CARD);
  if (has_failed) {
    paint_outline(painter, box, 8.0, 1.0, COLOUR_ALERT);
  }
  draw_buttons(editor, painter, widget, look);
  box = widget_file_box(widget, FILE_NAME);
  draw_icon(painter, ICON_FOLDER, box_cut_left(&box, 44.0), 1.0,
            has_failed ? COLOUR_ALERT : look->colour);
  paint_text(painter, box_row(box, 6.0, 16.0), ALIGN_LEFT,
             regular(11.5, has_failed ? COLOUR_ALERT : COLOUR_MUTED),
             has_failed ? "This file does not play" : widget->name);
  paint_text(painter, box_row(box, 23.0, 21.0), ALIGN_LEFT, bold(14.0, COLOUR_TEXT),
             file_name(editor));
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chooses and draws the line of help at the foot.

#include "widgets/editor_private.h"

#include <string.h>

typedef struct {
  const char* subject;
  const char* text;
  bool is_alert;
} Help;

static Help widget_help(const Widget* widget) {
  return (Help){widget->name, widget->why_idle ? widget->why_idle : widget->help, false};
}

/// The plugin's message starts with the path, which the field has no need to repeat.
static Help file_error_help(const FileState* file) {
  const size_t length = strlen(file->path);
  const bool has_path =
      strncmp(file->error, file->path, length) == 0 && strncmp(file->error + length, ": ", 2) == 0;
  return (Help){"Cannot load", file->error + (has_path ? length + 2 : 0), true};
}

static Help present_help(const Editor* editor) {
  const Target hover = editor->hover;
  const Widget* const widget =
      editor->focus && (editor->keys_came_last || !hover.widget) ? editor->focus : hover.widget;
  Grip grips[MOST_GRIPS];
  if (*editor->complaint) {
    return (Help){"", editor->complaint, true};
  }
  if (editor->is_typing && editor->focus) {
    return (Help){editor->focus->name, "Type a value. Enter sets it, and Escape leaves it.", false};
  }
  if (hover.grip != NO_GRIP && editor->panel->grips(&editor->scene, grips) > 0) {
    const Control* const control =
        description_control(editor->scene.plugin, grips[hover.grip].axes[0].symbol);
    return (Help){control->name, control->help, false};
  }
  if (*editor->scene.file.error && (!widget || widget->kind == WIDGET_FILE)) {
    return file_error_help(&editor->scene.file);
  }
  if (widget) {
    return widget_help(widget);
  }
  if (hover.is_picture && editor->panel->click_help) {
    return (Help){"", editor->panel->click_help, false};
  }
  return (Help){"",
                "Drag or scroll a control, with Shift for fine steps. Double-click to reset it. "
                "Click its value to type one.",
                false};
}

void draw_footer(const Editor* editor, Painter* painter) {
  const Help help = present_help(editor);
  Box line = box_inset(editor->layout.footer, 4.0, 0.0);
  Colour colour = COLOUR_MUTED;
  if (*help.subject) {
    const TextStyle style = bold(12.0, help.is_alert ? COLOUR_ALERT : editor->scene.colour);
    box_cut_left(&line, paint_text(painter, line, ALIGN_LEFT, style, help.subject) + 10.0);
    colour = COLOUR_LABEL;
  }
  paint_paragraph(painter, line, regular(12.0, help.is_alert ? COLOUR_ALERT : colour), help.text);
}

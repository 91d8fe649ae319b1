// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "editor/help_line.h"

#include "base/utf8.h"
#include "widgets/hover.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  char text[400];
} Sentence;

static Help widget_help(const Widget* widget, int part) {
  static const char* const file_parts[] = {[FILE_PREVIOUS] =
                                               "Load the previous file in the same folder.",
                                           [FILE_NEXT] = "Load the next file in the same folder.",
                                           [FILE_CLEAR] = "Take the file away."};
  if (widget->kind == WIDGET_FILE && part != FILE_NAME) {
    return (Help){widget->name, file_parts[part], false};
  }
  return (Help){widget->name, widget->why_idle ? widget->why_idle : widget->help, false};
}

/// The bytes of a name that leave room for the cause, in whole characters.
static int shown_length(const char* name) {
  enum { MAX_BYTES = 60 };
  int length = 0;
  while (name[length] && length < MAX_BYTES) {
    const size_t step = utf8_decode(name + length, UTF8_MAX_BYTES, &(uint32_t){0});
    length += step > 0 ? (int)step : 1;
  }
  return length;
}

/// The plugin's message is made for a log: "PATH: is missing", or "PATH: line 3: ...".
static Help file_error_help(const FileStatus* file, Sentence* sentence) {
  const size_t length = strlen(file->path);
  const bool has_path =
      strncmp(file->error, file->path, length) == 0 && strncmp(file->error + length, ": ", 2) == 0;
  const char* const cause = file->error + (has_path ? length + 2 : 0);
  const bool lacks_subject = strncmp(cause, "is ", 3) == 0 || strncmp(cause, "cannot be ", 10) == 0;
  const char* const name = *name_in_path(file->path) ? name_in_path(file->path) : "the file";
  const int shown = shown_length(name);
  snprintf(sentence->text, sizeof(sentence->text), "Cannot load %.*s%s: %s%.300s%s", shown, name,
           name[shown] ? "..." : "", lacks_subject ? "it " : "", cause,
           strchr(".?", file->error[strlen(file->error) - 1]) ? "" : ".");
  return (Help){"", sentence->text, true};
}

static Help present_help(const EditorBar* bar, const Piano* piano, Sentence* sentence) {
  const Form* const form = bar->form;
  const PointerTarget hover = form->hover;
  const Widget* const widget =
      form->focus && (form->keys_came_last || !hover.widget) ? form->focus : hover.widget;
  Grip grip;
  if (*form->error) {
    return (Help){"", form->error, true};
  }
  if (form->sheet && !hover.widget &&
      (bar->hot_part == BAR_NOTHING || bar_is_open(bar, bar->hot_part))) {
    return form->sheet->help(form->sheet_state);
  }
  if (form->is_typing && form->focus) {
    return (Help){form->focus->name, "Type a value. Enter sets it, and Escape leaves it.", false};
  }
  if (bar->hot_part != BAR_NOTHING && !(form->focus && form->keys_came_last)) {
    return bar_help(bar);
  }
  if (piano->hot_key != NO_KEY) {
    return (Help){"Keyboard",
                  "Click a key to play it, or drag along them. Its front end is loudest.", false};
  }
  if (hover_grip(form, &grip)) {
    const Control* const control = description_control(form->scene.plugin, grip.axes[0].symbol);
    return (Help){control->name, control->help, false};
  }
  if (*form->scene.file.error && (!widget || widget->kind == WIDGET_FILE)) {
    return file_error_help(&form->scene.file, sentence);
  }
  if (widget) {
    return widget_help(widget, widget == hover.widget ? hover.part : 0);
  }
  if (hover.is_picture && form->panel->click_help) {
    return (Help){"", form->panel->click_help, false};
  }
  return (Help){"",
                "Drag or scroll a control, with Shift for fine steps. Double-click to reset it. "
                "Click its value to type one.",
                false};
}

void draw_help_line(const EditorBar* bar, const Piano* piano, Painter* painter) {
  const Form* const form = bar->form;
  Sentence sentence;
  const Help help = present_help(bar, piano, &sentence);
  Box line = box_inset(form->layout.footer, 4.0, 0.0);
  Colour colour = COLOUR_MUTED;
  if (*help.subject) {
    const TextStyle style = bold(12.0, form->scene.colour);
    box_cut_left(&line, paint_text(painter, line, ALIGN_LEFT, style, help.subject) + 10.0);
    colour = COLOUR_LABEL;
  }
  paint_paragraph(painter, line, regular(12.0, help.is_alert ? COLOUR_ALERT : colour), help.text);
}

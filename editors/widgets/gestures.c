// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Tells the host of the user's changes, each between a touch and its release.

#include "controls/taper.h"
#include "widgets/editor_private.h"

/// Long enough to join the notches of a wheel, and for a plugin in long blocks to see a trigger.
static const double lingering_seconds = 0.3;

static double* time_left(Editor* editor, const Control* control) {
  return &editor->gesture_seconds[control - editor->scene.plugin->controls];
}

static void write_value(Editor* editor, const Control* control, double value) {
  session_note_value(editor, control, value);
  if (editor_store(editor, control, value)) {
    editor->host.write(editor->host.context, control->port, (float)editor_value(editor, control));
  }
}

static void prolong(Editor* editor, const Control* control, double seconds) {
  double* const left = time_left(editor, control);
  if (*left == 0.0) {
    session_note_gesture(editor, control);
    editor->host.touch(editor->host.context, control->port, true);
  }
  *left = fmax(*left, seconds);
}

void gesture_hold(Editor* editor, const Control* control) {
  prolong(editor, control, HUGE_VAL);
}

void gesture_release(Editor* editor, const Control* control) {
  if (*time_left(editor, control) > 0.0) {
    *time_left(editor, control) = 0.0;
    if (control->kind == CONTROL_TRIGGER) {
      write_value(editor, control, 0.0); // Not every host lets go of one by itself
    }
    editor->host.touch(editor->host.context, control->port, false);
  }
}

void gesture_set(Editor* editor, const Control* control, double value) {
  prolong(editor, control, lingering_seconds);
  write_value(editor, control, value);
}

void gesture_step(Editor* editor, const Widget* widget, int notches, bool is_fine) {
  const Control* const control = widget->control;
  if (widget->kind == WIDGET_FILE) {
    file_choice_step(editor, -notches);
  } else if (control && control->kind != CONTROL_TRIGGER) {
    const int steps = widget->kind == WIDGET_LIST ? -notches : notches; // A list counts downwards
    gesture_set(editor, control,
                taper_step(control, editor_value(editor, control), steps, is_fine));
  }
}

void gestures_advance(Editor* editor, double seconds) {
  const Description* const plugin = editor->scene.plugin;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (editor->gesture_seconds[i] <= seconds) {
      gesture_release(editor, &plugin->controls[i]);
    } else {
      editor->gesture_seconds[i] -= seconds;
    }
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/gestures.h"

#include "controls/taper.h"
#include "widgets/file_choice.h"

/// Long enough to join the notches of a wheel, and for a plugin in long blocks to see a trigger.
static const double lingering_seconds = 0.3;

static double* time_left(Form* form, const Control* control) {
  return &form->gesture_seconds[control - form->scene.plugin->controls];
}

static void write_value(Form* form, const Control* control, double value) {
  form->listener.on_value(form->listener.context, control, value);
  if (form_store(form, control, value)) {
    form->host.write(form->host.context, control->port, (float)form_value(form, control));
  }
}

static void prolong(Form* form, const Control* control, double seconds) {
  double* const left = time_left(form, control);
  if (*left == 0.0) {
    form->listener.on_gesture(form->listener.context, control);
    form->host.touch(form->host.context, control->port, true);
  }
  *left = fmax(*left, seconds);
}

void gesture_hold(Form* form, const Control* control) {
  prolong(form, control, HUGE_VAL);
}

void gesture_release(Form* form, const Control* control) {
  if (*time_left(form, control) > 0.0) {
    *time_left(form, control) = 0.0;
    if (control->kind == CONTROL_TRIGGER) {
      write_value(form, control, 0.0); // Not every host lets go of one by itself
    }
    form->host.touch(form->host.context, control->port, false);
  }
}

void gesture_set(Form* form, const Control* control, double value) {
  prolong(form, control, lingering_seconds);
  write_value(form, control, value);
}

void gesture_step(Form* form, const Widget* widget, int notches, bool is_fine) {
  const Control* const control = widget->control;
  if (widget->kind == WIDGET_FILE) {
    file_choice_step(form, -notches);
  } else if (control && control->kind != CONTROL_TRIGGER) {
    const int steps = widget->kind == WIDGET_LIST ? -notches : notches; // A list counts downwards
    gesture_set(form, control, taper_step(control, form_value(form, control), steps, is_fine));
  }
}

void gestures_advance(Form* form, double seconds) {
  const Description* const plugin = form->scene.plugin;
  for (size_t i = 0; i < plugin->control_count; ++i) {
    if (form->gesture_seconds[i] <= seconds) {
      gesture_release(form, &plugin->controls[i]);
    } else {
      form->gesture_seconds[i] -= seconds;
    }
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/activate.h"

#include "widgets/browser_sheet.h"
#include "widgets/gestures.h"

static void run_action(Form* form) {
  ActionSetting settings[MAX_ACTION_SETTINGS];
  const size_t count = form->panel->action->settings(&form->scene, settings);
  for (size_t i = 0; i < count; ++i) {
    gesture_set(form, description_control(form->scene.plugin, settings[i].symbol),
                settings[i].value);
  }
}

void widget_activate(Form* form, const Widget* widget) {
  if (widget->kind == WIDGET_FILE) {
    browser_sheet_open(form);
  } else if (widget->kind == WIDGET_ACTION) {
    if (!widget->why_idle) {
      run_action(form);
    }
  } else if (widget->kind == WIDGET_BUTTON) {
    gesture_set(form, widget->control, 1.0);
  } else {
    const double next = form_value(form, widget->control) + 1.0;
    gesture_set(form, widget->control,
                next > widget->control->maximum ? widget->control->minimum : next);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/pointer.h"

#include "controls/taper.h"
#include "dsp/base/maths.h"
#include "widgets/activate.h"
#include "widgets/file_choice.h"
#include "widgets/focus.h"
#include "widgets/gestures.h"
#include "widgets/hover.h"

static const double fine_share = 0.1;
static const double click_slack_points = 3.0;
static const double double_click_seconds = 0.4;

/// What a drag that began under the pointer would move.
static Drag drag_from_hover(const Form* form) {
  Drag drag = {.is_active = true};
  const Widget* const widget = form->hover.widget;
  Grip grip;
  if (widget && widget_is_number(widget)) {
    const double rate = 1.0 / KNOB_TRAVEL;
    drag.axes[0] = (DragAxis){widget->control, rate, rate, 0.0};
  } else if (hover_grip(form, &grip)) {
    for (int i = 0; i < 2 && grip.axes[i].symbol; ++i) {
      const GripAxis axis = grip.axes[i];
      drag.axes[i] = (DragAxis){description_control(form->scene.plugin, axis.symbol),
                                axis.rightwards, axis.upwards, 0.0};
    }
  }
  return drag;
}

#define FOR_EACH_AXIS(axis, drag)                                                                  \
  for (DragAxis * (axis) = (drag).axes; (axis) < (drag).axes + 2 && (axis)->control; ++(axis))

static void click_widget(Form* form, const Widget* widget, int part) {
  if (widget_is_choice(widget)) {
    if (part >= 0 && widget->control) {
      gesture_set(form, widget->control, (double)widget->control->labels[part].value);
    }
  } else if (widget->kind == WIDGET_FILE && part == FILE_CLEAR) {
    file_choice_send(form, "");
  } else if (widget->kind == WIDGET_FILE && part != FILE_NAME) {
    file_choice_step(form, part == FILE_NEXT ? 1 : -1);
  } else {
    widget_activate(form, widget);
  }
}

static void press(Form* form, const InputEvent* input, bool is_double) {
  const Widget* const widget = form->hover.widget;
  const bool is_on_text = widget && widget_is_number(widget) && form->hover.part == NUMBER_TEXT;
  if (form->is_typing && is_on_text && widget == form->focus) {
    return;
  }
  if (!entry_leave(form)) {
    return;
  }

  Drag drag = drag_from_hover(form);
  if (drag.axes[0].control && (input->control || (is_double && !is_on_text))) {
    FOR_EACH_AXIS(axis, drag) {
      gesture_set(form, axis->control, axis->control->initial);
    }
  } else if (widget && widget->control && input->control) {
    gesture_set(form, widget->control, widget->control->initial);
  } else if (widget && !widget_is_number(widget)) {
    click_widget(form, widget, form->hover.part);
  } else {
    FOR_EACH_AXIS(axis, drag) {
      axis->position = taper_position(axis->control, form_value(form, axis->control));
      gesture_hold(form, axis->control);
    }
    drag.x = input->x;
    drag.y = input->y;
    form->drag = drag;
  }
}

static void drag_to(Form* form, double x, double y, bool is_fine) {
  Drag* const drag = &form->drag;
  if (!drag->has_moved && hypot(x - drag->x, y - drag->y) < click_slack_points) {
    return;
  }
  FOR_EACH_AXIS(axis, *drag) {
    const double travel = (x - drag->x) * axis->rightwards + (drag->y - y) * axis->upwards;
    if (travel != 0.0) {
      axis->position = clamp(axis->position + travel * (is_fine ? fine_share : 1.0), 0.0, 1.0);
      gesture_set(form, axis->control, taper_value(axis->control, axis->position, is_fine));
    }
  }
  drag->has_moved = true;
  drag->x = x;
  drag->y = y;
  form->last_click.seconds = -HUGE_VAL;
}

/// Only a click takes the keyboard. After a drag, every key is still the host's.
static void release(Form* form) {
  FOR_EACH_AXIS(axis, form->drag) {
    gesture_release(form, axis->control);
  }
  const bool was_click = form->drag.is_active && !form->drag.has_moved;
  form->drag = (Drag){0};
  const PointerTarget target = form->hover;
  if (!was_click || target.grip != NO_GRIP) {
    return;
  }
  if (target.widget && target.part == NUMBER_TEXT) {
    entry_begin(form, target.widget);
  } else if (target.widget) {
    focus_set(form, target.widget);
  } else if (target.is_picture && form->panel->click) {
    gesture_set(form, description_control(form->scene.plugin, form->panel->click), 1.0);
  } else {
    focus_set(form, NULL);
    form->has_keyboard = true; // Tab now finds the first control
  }
}

static void turn_wheel(Form* form, const InputEvent* input) {
  if (form->hover.widget) {
    gesture_step(form, form->hover.widget, input->notches, input->shift);
  } else if (form->hover.grip != NO_GRIP) {
    const Widget proxy = {.control = drag_from_hover(form).axes[0].control};
    gesture_step(form, &proxy, input->notches, input->shift);
  }
}

/// Returns whether it is the second of a double click.
static bool note_press(Form* form, const InputEvent* input) {
  const Click last = form->last_click;
  const bool is_double = fabs(input->seconds - last.seconds) < double_click_seconds &&
                         hypot(input->x - last.x, input->y - last.y) < 2.0 * click_slack_points;
  form->last_click =
      (Click){is_double ? -HUGE_VAL : input->seconds, input->x, input->y, form->sheet != NULL};
  return is_double;
}

TrackedEvent pointer_track(Form* form, const InputEvent* input) {
  form->is_pointer_outside = input->kind == INPUT_LEAVE;
  form->scene.pointer_x = input->x;
  form->scene.pointer_y = input->y;
  if (input->kind == INPUT_RELEASE) {
    release(form);
  }
  if (form->drag.is_active) {
    if (input->kind == INPUT_MOVE) {
      drag_to(form, input->x, input->y, input->shift);
    }
    return TRACKED_USED;
  }
  if (form->is_pointer_outside) {
    hover_clear(form);
  } else {
    hover_move(form, input->x, input->y);
  }
  const bool was_on_sheet = form->last_click.was_on_sheet;
  if (input->kind != INPUT_PRESS || !note_press(form, input)) {
    return TRACKED_FREE;
  }
  // If the first click opened or closed a sheet, the second would hit something else.
  return was_on_sheet == (form->sheet != NULL) ? TRACKED_DOUBLE_CLICK : TRACKED_USED;
}

void pointer_act(Form* form, const InputEvent* input, bool is_double) {
  if (form->sheet && (!form->hover.widget || input->kind == INPUT_MOVE)) {
    form->sheet->take_pointer(form->sheet_state, input, is_double);
  } else if (input->kind == INPUT_PRESS) {
    press(form, input, is_double);
  } else if (input->kind == INPUT_WHEEL) {
    turn_wheel(form, input);
  } else if (input->kind == INPUT_LEAVE && !form->is_typing) {
    focus_set(form, NULL);
  }
}

Pointer pointer_shape(const Form* form) {
  const PointerTarget target = form->hover;
  if (target.widget && widget_is_number(target.widget)) {
    return target.part == NUMBER_TEXT && !form->drag.has_moved ? POINTER_TEXT : POINTER_UP_DOWN;
  }
  return target.widget || target.grip != NO_GRIP ? POINTER_HAND : POINTER_ARROW;
}

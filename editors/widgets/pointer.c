// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Hovering, clicks, drags and the wheel.

#include "controls/taper.h"
#include "dsp/base/maths.h"
#include "widgets/editor_private.h"

static const double fine_share = 0.1;
static const double click_slack_points = 3.0;
static const double double_click_seconds = 0.4;
static const PointerTarget nothing = {NULL, 0, NO_GRIP, false};

static FilePart file_part_at(const Editor* editor, const Widget* widget, double x, double y) {
  for (FilePart part = FILE_PREVIOUS; part <= FILE_CLEAR; ++part) {
    if (editor_has_file_part(editor, part) && box_holds(widget_file_box(widget, part), x, y)) {
      return part;
    }
  }
  return FILE_NAME;
}

static int part_at(const Editor* editor, const Widget* widget, double x, double y) {
  if (widget_is_choice(widget)) {
    for (size_t i = 0; i < widget->control->label_count; ++i) {
      if (box_holds(widget_choice_box(widget, i), x, y)) {
        return (int)i;
      }
    }
    return -1;
  }
  if (widget->kind == WIDGET_FILE) {
    return (int)file_part_at(editor, widget, x, y);
  }
  return widget_is_number(widget) && box_holds(widget_value_box(widget), x, y);
}

static size_t find_grips(const Editor* editor, Grip grips[MOST_GRIPS]) {
  return editor->panel->grips ? editor->panel->grips(&editor->scene, grips) : 0;
}

static PointerTarget target_at(const Editor* editor, double x, double y) {
  if (editor->sheet && y >= editor->layout.body.y) {
    return nothing;
  }
  for (size_t i = 0; i < editor->layout.widget_count; ++i) {
    const Widget* const widget = &editor->layout.widgets[i];
    if (box_holds(widget->box, x, y)) {
      return (PointerTarget){widget, part_at(editor, widget, x, y), NO_GRIP, false};
    }
  }
  PointerTarget target = {NULL, 0, NO_GRIP, box_holds(editor->layout.picture, x, y)};
  Grip grips[MOST_GRIPS];
  double nearest = HUGE_VAL;
  for (size_t i = find_grips(editor, grips); i-- > 0;) {
    const double distance = hypot(x - box_centre_x(grips[i].box), y - box_centre_y(grips[i].box));
    if (box_holds(grips[i].box, x, y) && distance <= nearest) {
      nearest = distance;
      target.grip = (int)i;
    }
  }
  return target;
}

static void hover_over(Editor* editor, PointerTarget target) {
  const PointerTarget old = editor->hover;
  editor->hover = target;
  editor->scene.hot_grip = target.grip;
  editor->scene.has_pointer = target.is_picture;
  if (target.widget != old.widget || target.part != old.part) {
    editor_damage_widget(editor, old.widget);
    editor_damage_widget(editor, target.widget);
  }
  if (target.grip != old.grip) {
    damage_add(&editor->damage, editor->layout.picture);
  }
  if (target.widget != old.widget || target.part != old.part || target.grip != old.grip ||
      target.is_picture != old.is_picture) {
    damage_add(&editor->damage, editor->layout.footer);
    editor->keys_came_last = false;
    if (!editor->is_typing && (target.widget || target.grip != NO_GRIP)) {
      editor_complain(editor, "");
    }
  }
}

void pointer_forget_hover(Editor* editor) {
  hover_over(editor, nothing);
}

/// What a drag that began under the pointer would move.
static Drag drag_from_hover(const Editor* editor) {
  Drag drag = {.is_active = true};
  const Widget* const widget = editor->hover.widget;
  Grip grips[MOST_GRIPS];
  if (widget && widget_is_number(widget)) {
    const double rate = 1.0 / KNOB_TRAVEL;
    drag.axes[0] = (DragAxis){widget->control, rate, rate, 0.0};
  } else if (editor->hover.grip != NO_GRIP && find_grips(editor, grips) > 0) {
    for (int i = 0; i < 2 && grips[editor->hover.grip].axes[i].symbol; ++i) {
      const GripAxis axis = grips[editor->hover.grip].axes[i];
      drag.axes[i] = (DragAxis){description_control(editor->scene.plugin, axis.symbol),
                                axis.rightwards, axis.upwards, 0.0};
    }
  }
  return drag;
}

#define FOR_EACH_AXIS(axis, drag)                                                                  \
  for (DragAxis * (axis) = (drag).axes; (axis) < (drag).axes + 2 && (axis)->control; ++(axis))

static void click_widget(Editor* editor, const Widget* widget, int part) {
  if (widget_is_choice(widget)) {
    if (part >= 0 && widget->control) {
      gesture_set(editor, widget->control, (double)widget->control->labels[part].value);
    }
  } else if (widget->kind == WIDGET_FILE && part == FILE_CLEAR) {
    editor_send_file(editor, "");
  } else if (widget->kind == WIDGET_FILE && part != FILE_NAME) {
    file_choice_step(editor, part == FILE_NEXT ? 1 : -1);
  } else {
    editor_activate(editor, widget);
  }
}

static void press(Editor* editor, const InputEvent* input, double x, double y, bool is_double) {
  const Widget* const widget = editor->hover.widget;
  const bool is_on_text = widget && widget_is_number(widget) && editor->hover.part == 1;
  if (editor->is_typing && is_on_text && widget == editor->focus) {
    return;
  }
  if (!entry_leave(editor)) {
    return;
  }

  if (editor->piano.is_held) {
    return; // Playing leaves the computer's keyboard to the host
  }

  Drag drag = drag_from_hover(editor);
  if (drag.axes[0].control && (input->control || (is_double && !is_on_text))) {
    FOR_EACH_AXIS(axis, drag) {
      gesture_set(editor, axis->control, axis->control->initial);
    }
  } else if (widget && widget->control && input->control) {
    gesture_set(editor, widget->control, widget->control->initial);
  } else if (widget && !widget_is_number(widget)) {
    click_widget(editor, widget, editor->hover.part);
  } else {
    FOR_EACH_AXIS(axis, drag) {
      axis->position = taper_position(axis->control, editor_value(editor, axis->control));
      gesture_hold(editor, axis->control);
    }
    drag.x = x;
    drag.y = y;
    editor->drag = drag;
  }
}

static void drag_to(Editor* editor, double x, double y, bool is_fine) {
  Drag* const drag = &editor->drag;
  if (!drag->has_moved && hypot(x - drag->x, y - drag->y) < click_slack_points) {
    return;
  }
  FOR_EACH_AXIS(axis, *drag) {
    const double travel = (x - drag->x) * axis->rightwards + (drag->y - y) * axis->upwards;
    if (travel != 0.0) {
      axis->position = clamp(axis->position + travel * (is_fine ? fine_share : 1.0), 0.0, 1.0);
      gesture_set(editor, axis->control, taper_value(axis->control, axis->position, is_fine));
    }
  }
  drag->has_moved = true;
  drag->x = x;
  drag->y = y;
  editor->last_click.seconds = -HUGE_VAL;
}

/// Only a click takes the keyboard. After a drag, every key is still the host's.
static void release(Editor* editor) {
  FOR_EACH_AXIS(axis, editor->drag) {
    gesture_release(editor, axis->control);
  }
  const bool was_click = editor->drag.is_active && !editor->drag.has_moved;
  editor->drag = (Drag){0};
  const PointerTarget target = editor->hover;
  if (!was_click || target.grip != NO_GRIP) {
    return;
  }
  if (target.widget && target.part == 1) {
    entry_begin(editor, target.widget);
  } else if (target.widget) {
    keyboard_focus(editor, target.widget);
  } else if (target.is_picture && editor->panel->click) {
    gesture_set(editor, description_control(editor->scene.plugin, editor->panel->click), 1.0);
  } else {
    keyboard_focus(editor, NULL);
    editor->has_keyboard = true; // Tab now finds the first control
  }
}

static void turn_wheel(Editor* editor, const InputEvent* input) {
  if (editor->hover.widget) {
    gesture_step(editor, editor->hover.widget, input->notches, input->shift);
  } else if (editor->hover.grip != NO_GRIP) {
    const Widget stand_in = {.control = drag_from_hover(editor).axes[0].control};
    gesture_step(editor, &stand_in, input->notches, input->shift);
  }
}

/// Returns whether it is the second of a double click.
static bool note_press(Editor* editor, const InputEvent* input, double x, double y) {
  const Click last = editor->last_click;
  const bool is_double = fabs(input->seconds - last.seconds) < double_click_seconds &&
                         hypot(x - last.x, y - last.y) < 2.0 * click_slack_points;
  editor->last_click = (Click){is_double ? -HUGE_VAL : input->seconds, x, y, editor->sheet != NULL};
  return is_double;
}

void pointer_input(Editor* editor, const InputEvent* input) {
  const double x = input->x / editor->frame.scale;
  const double y = input->y / editor->frame.scale;
  editor->is_pointer_outside = input->kind == INPUT_LEAVE;
  editor->scene.pointer_x = x;
  editor->scene.pointer_y = y;
  if (input->kind == INPUT_RELEASE) {
    release(editor);
  }
  if (editor->drag.is_active) {
    if (input->kind == INPUT_MOVE) {
      drag_to(editor, x, y, input->shift);
    }
    return;
  }
  hover_over(editor, input->kind == INPUT_LEAVE ? nothing : target_at(editor, x, y));
  const bool was_on_sheet = editor->last_click.was_on_sheet;
  const bool is_double = input->kind == INPUT_PRESS && note_press(editor, input, x, y);
  if (is_double && was_on_sheet != (editor->sheet != NULL)) {
    return; // The first click opened or closed a sheet, so the second would hit something else
  }
  if (bar_pointer(editor, input, x, y)) {
    return;
  }
  if (editor->sheet && (!editor->hover.widget || input->kind == INPUT_MOVE)) {
    editor->sheet->take_pointer(editor, input, x, y, is_double);
  } else if (input->kind == INPUT_PRESS) {
    press(editor, input, x, y, is_double);
  } else if (input->kind == INPUT_WHEEL) {
    turn_wheel(editor, input);
  } else if (input->kind == INPUT_LEAVE && !editor->is_typing) {
    keyboard_focus(editor, NULL);
  }
}

Pointer editor_pointer(const Editor* editor) {
  const PointerTarget target = editor->hover;
  if (target.widget && widget_is_number(target.widget)) {
    return target.part == 1 && !editor->drag.has_moved ? POINTER_TEXT : POINTER_UP_DOWN;
  }
  const bool is_on_bar = editor->bar.hot_part > BAR_TITLE;
  return target.widget || target.grip != NO_GRIP || is_on_bar ? POINTER_HAND : POINTER_ARROW;
}

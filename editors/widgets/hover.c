// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/hover.h"

static const PointerTarget nothing = {NULL, 0, NO_GRIP, false};

static FilePart file_part_at(const Form* form, const Widget* widget, double x, double y) {
  for (FilePart part = FILE_PREVIOUS; part <= FILE_CLEAR; ++part) {
    if (form_has_file_part(form, part) && box_holds(widget_file_box(widget, part), x, y)) {
      return part;
    }
  }
  return FILE_NAME;
}

static int part_at(const Form* form, const Widget* widget, double x, double y) {
  if (widget_is_choice(widget)) {
    for (size_t i = 0; i < widget->control->label_count; ++i) {
      if (box_holds(widget_choice_box(widget, i), x, y)) {
        return (int)i;
      }
    }
    return -1;
  }
  if (widget->kind == WIDGET_FILE) {
    return (int)file_part_at(form, widget, x, y);
  }
  const bool is_on_text = widget_is_number(widget) && box_holds(widget_value_box(widget), x, y);
  return is_on_text ? NUMBER_TEXT : NUMBER_DIAL;
}

static size_t find_grips(const Form* form, Grip grips[MAX_GRIPS]) {
  return form->panel->grips ? form->panel->grips(&form->scene, grips) : 0;
}

static PointerTarget target_at(const Form* form, double x, double y) {
  if (form->sheet && y >= form->layout.body.y) {
    return nothing;
  }
  for (size_t i = 0; i < form->layout.widget_count; ++i) {
    const Widget* const widget = &form->layout.widgets[i];
    if (box_holds(widget->box, x, y)) {
      return (PointerTarget){widget, part_at(form, widget, x, y), NO_GRIP, false};
    }
  }
  PointerTarget target = {NULL, 0, NO_GRIP, box_holds(form->layout.picture, x, y)};
  Grip grips[MAX_GRIPS];
  double nearest = HUGE_VAL;
  for (size_t i = find_grips(form, grips); i-- > 0;) {
    const double distance = hypot(x - box_centre_x(grips[i].box), y - box_centre_y(grips[i].box));
    if (box_holds(grips[i].box, x, y) && distance <= nearest) {
      nearest = distance;
      target.grip = (int)i;
    }
  }
  return target;
}

static void hover_over(Form* form, PointerTarget target) {
  const PointerTarget old = form->hover;
  form->hover = target;
  form->scene.hot_grip = target.grip;
  form->scene.has_pointer = target.is_picture;
  if (target.widget != old.widget || target.part != old.part) {
    form_damage_widget(form, old.widget);
    form_damage_widget(form, target.widget);
  }
  if (target.grip != old.grip) {
    damage_add(&form->damage, form->layout.picture);
  }
  if (target.widget != old.widget || target.part != old.part || target.grip != old.grip ||
      target.is_picture != old.is_picture) {
    damage_add(&form->damage, form->layout.footer);
    form->keys_came_last = false;
    if (!form->is_typing && (target.widget || target.grip != NO_GRIP)) {
      form_clear_error(form);
    }
  }
}

void hover_move(Form* form, double x, double y) {
  hover_over(form, target_at(form, x, y));
}

void hover_clear(Form* form) {
  hover_over(form, nothing);
}

bool hover_grip(const Form* form, Grip* grip) {
  Grip grips[MAX_GRIPS];
  if (form->hover.grip == NO_GRIP || (size_t)form->hover.grip >= find_grips(form, grips)) {
    return false;
  }
  *grip = grips[form->hover.grip];
  return true;
}

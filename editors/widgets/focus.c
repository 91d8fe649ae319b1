// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/focus.h"

#include "controls/typed_value.h"
#include "widgets/gestures.h"

#include <string.h>

void focus_damage(Form* form) {
  if (form->sheet) { // It shows whether it has the keyboard
    damage_add(&form->damage, form->layout.whole);
  }
  if (form->focus) {
    form_damage_widget(form, form->focus);
    damage_add(&form->damage, form->layout.footer);
  }
}

void entry_cancel(Form* form) {
  if (form->is_typing) {
    form_clear_error(form);
  }
  form->is_typing = false;
  focus_damage(form);
}

void focus_set(Form* form, const Widget* widget) {
  entry_cancel(form);
  form->focus = widget;
  form->keys_came_last = true;
  form->has_keyboard = widget != NULL;
  focus_damage(form);
}

void entry_begin(Form* form, const Widget* widget) {
  focus_set(form, widget);
  form->is_typing = true;
  form->entry[0] = '\0';
}

bool entry_commit(Form* form) {
  for (size_t length = strlen(form->entry); length > 0 && form->entry[length - 1] == ' ';) {
    form->entry[--length] = '\0';
  }
  if (*form->entry) {
    const TypedValue typed = typed_value_read(form->focus->control, form->entry);
    if (!typed.is_valid) {
      form_show_error(form, typed.complaint);
      return false;
    }
    gesture_set(form, form->focus->control, typed.value);
  }
  entry_cancel(form);
  return true;
}

bool entry_leave(Form* form) {
  const bool was_warned = *form->error != '\0';
  form_clear_error(form);
  if (form->is_typing && !entry_commit(form) && was_warned) {
    entry_cancel(form);
  }
  return !form->is_typing;
}

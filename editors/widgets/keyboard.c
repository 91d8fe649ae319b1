// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/keyboard.h"

#include "widgets/activate.h"
#include "widgets/file_choice.h"
#include "widgets/focus.h"
#include "widgets/gestures.h"

#include <string.h>

enum { NOTCHES_IN_A_PAGE = 10 };

static void move_focus(Form* form, bool is_backwards) {
  const size_t count = form->layout.widget_count;
  if (count > 0) {
    const size_t outside = is_backwards ? 0 : count - 1;
    const size_t from = form->focus ? (size_t)(form->focus - form->layout.widgets) : outside;
    focus_set(form, &form->layout.widgets[(from + (is_backwards ? count - 1 : 1)) % count]);
  }
}

static bool is_ascii(uint32_t character) {
  return character < 0x80;
}

static bool type_key(Form* form, const InputEvent* input) {
  const size_t length = strlen(form->entry);
  focus_damage(form);
  switch (input->key) {
  case KEY_CHARACTER:
    if (input->character == ' ' && length == 0) {
      return false;
    }
    if (length + 1 < ENTRY_BYTES && is_ascii(input->character)) {
      form->entry[length] = (char)input->character;
      form->entry[length + 1] = '\0';
    }
    return true;
  case KEY_BACKSPACE:
    form->entry[length - (length > 0)] = '\0';
    return true;
  case KEY_DELETE:
    form->entry[0] = '\0';
    return true;
  case KEY_ESCAPE:
    entry_cancel(form);
    return true;
  case KEY_ENTER:
  case KEY_TAB:
    if (entry_commit(form) && input->key == KEY_TAB) {
      move_focus(form, input->shift);
    }
    return true;
  default:
    return input->key != KEY_OTHER;
  }
}

/// Other letters may be the host's shortcuts.
static bool starts_a_value(const Widget* widget, uint32_t character) {
  const bool takes_notes = widget->control && widget->control->quantity == QUANTITY_FREQUENCY;
  const char* const starts = takes_notes ? "0123456789+-.,abcdefgABCDEFG" : "0123456789+-.,";
  return widget_is_number(widget) && is_ascii(character) && strchr(starts, (int)character);
}

static void reset(Form* form, const Widget* widget) {
  if (widget->control) {
    gesture_set(form, widget->control, widget->control->initial);
  } else if (widget->kind == WIDGET_FILE) {
    file_choice_send(form, "");
  }
}

static bool use_key(Form* form, const Widget* widget, const InputEvent* input) {
  const KeyName key = input->key;
  if (key == KEY_UP || key == KEY_DOWN) {
    gesture_step(form, widget, key == KEY_UP ? 1 : -1, input->shift);
  } else if (key == KEY_PAGE_UP || key == KEY_PAGE_DOWN) {
    gesture_step(form, widget, (key == KEY_PAGE_UP ? 1 : -1) * NOTCHES_IN_A_PAGE, input->shift);
  } else if ((key == KEY_HOME || key == KEY_END) && widget->control) {
    gesture_set(form, widget->control,
                key == KEY_HOME ? widget->control->minimum : widget->control->maximum);
  } else if (key == KEY_DELETE || key == KEY_BACKSPACE) {
    reset(form, widget);
  } else if (key == KEY_ENTER && widget_is_number(widget)) {
    entry_begin(form, widget);
  } else if (key == KEY_ENTER) {
    widget_activate(form, widget);
  } else if (key == KEY_CHARACTER && starts_a_value(widget, input->character)) {
    entry_begin(form, widget);
    type_key(form, input);
  } else {
    return false;
  }
  return true;
}

bool keyboard_input(Form* form, const InputEvent* input) {
  if (form->sheet) {
    return form->sheet->take_key(form->sheet_state, input);
  }
  if (input->control || input->key == KEY_OTHER) {
    return false;
  }
  form_clear_error(form);
  if (form->is_typing) {
    return type_key(form, input);
  }
  const bool is_sideways = input->key == KEY_LEFT || input->key == KEY_RIGHT;
  if (input->key == KEY_TAB || is_sideways) {
    move_focus(form, is_sideways ? input->key == KEY_LEFT : input->shift);
    return true;
  }
  if (input->key == KEY_ESCAPE && form->has_keyboard) {
    focus_set(form, NULL);
    return true;
  }
  return form->focus && use_key(form, form->focus, input);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The focus, the keys that move a control, and typing a value.

#include "controls/typed_value.h"
#include "widgets/editor_private.h"

#include <string.h>

enum { NOTCHES_IN_A_PAGE = 10 };

static void damage_focus(Editor* editor) {
  if (editor->sheet) { // It shows whether it has the keyboard
    damage_add(&editor->damage, editor->layout.whole);
  }
  if (editor->focus) {
    editor_damage_widget(editor, editor->focus);
    damage_add(&editor->damage, editor->layout.footer);
  }
}

void entry_cancel(Editor* editor) {
  if (editor->is_typing) {
    editor_complain(editor, "");
  }
  editor->is_typing = false;
  damage_focus(editor);
}

void keyboard_focus(Editor* editor, const Widget* widget) {
  entry_cancel(editor);
  editor->focus = widget;
  editor->keys_came_last = true;
  editor->has_keyboard = widget != NULL;
  damage_focus(editor);
}

void entry_begin(Editor* editor, const Widget* widget) {
  keyboard_focus(editor, widget);
  editor->is_typing = true;
  editor->entry[0] = '\0';
}

bool entry_commit(Editor* editor) {
  for (size_t length = strlen(editor->entry); length > 0 && editor->entry[length - 1] == ' ';) {
    editor->entry[--length] = '\0';
  }
  if (*editor->entry) {
    const TypedValue typed = typed_value_read(editor->focus->control, editor->entry);
    if (!typed.is_valid) {
      editor_complain(editor, typed.complaint);
      return false;
    }
    gesture_set(editor, editor->focus->control, typed.value);
  }
  entry_cancel(editor);
  return true;
}

bool entry_leave(Editor* editor) {
  const bool was_warned = *editor->complaint != '\0';
  editor_complain(editor, "");
  if (editor->is_typing && !entry_commit(editor) && was_warned) {
    entry_cancel(editor);
  }
  return !editor->is_typing;
}

static void move_focus(Editor* editor, bool is_backwards) {
  const size_t count = editor->layout.widget_count;
  if (count > 0) {
    const size_t outside = is_backwards ? 0 : count - 1;
    const size_t from = editor->focus ? (size_t)(editor->focus - editor->layout.widgets) : outside;
    keyboard_focus(editor,
                   &editor->layout.widgets[(from + (is_backwards ? count - 1 : 1)) % count]);
  }
}

static bool is_ascii(uint32_t character) {
  return character < 0x80;
}

static bool type_key(Editor* editor, const InputEvent* input) {
  const size_t length = strlen(editor->entry);
  damage_focus(editor);
  switch (input->key) {
  case KEY_CHARACTER:
    if (input->character == ' ' && length == 0) {
      return false;
    }
    if (length + 1 < ENTRY_BYTES && is_ascii(input->character)) {
      editor->entry[length] = (char)input->character;
      editor->entry[length + 1] = '\0';
    }
    return true;
  case KEY_BACKSPACE:
    editor->entry[length - (length > 0)] = '\0';
    return true;
  case KEY_DELETE:
    editor->entry[0] = '\0';
    return true;
  case KEY_ESCAPE:
    entry_cancel(editor);
    return true;
  case KEY_ENTER:
  case KEY_TAB:
    if (entry_commit(editor) && input->key == KEY_TAB) {
      move_focus(editor, input->shift);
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

static void reset(Editor* editor, const Widget* widget) {
  if (widget->control) {
    gesture_set(editor, widget->control, widget->control->initial);
  } else if (widget->kind == WIDGET_FILE) {
    editor_send_file(editor, "");
  }
}

static bool use_key(Editor* editor, const Widget* widget, const InputEvent* input) {
  const KeyName key = input->key;
  if (key == KEY_UP || key == KEY_DOWN) {
    gesture_step(editor, widget, key == KEY_UP ? 1 : -1, input->shift);
  } else if (key == KEY_PAGE_UP || key == KEY_PAGE_DOWN) {
    gesture_step(editor, widget, (key == KEY_PAGE_UP ? 1 : -1) * NOTCHES_IN_A_PAGE, input->shift);
  } else if ((key == KEY_HOME || key == KEY_END) && widget->control) {
    gesture_set(editor, widget->control,
                key == KEY_HOME ? widget->control->minimum : widget->control->maximum);
  } else if (key == KEY_DELETE || key == KEY_BACKSPACE) {
    reset(editor, widget);
  } else if (key == KEY_ENTER && widget_is_number(widget)) {
    entry_begin(editor, widget);
  } else if (key == KEY_ENTER) {
    editor_activate(editor, widget);
  } else if (key == KEY_CHARACTER && starts_a_value(widget, input->character)) {
    entry_begin(editor, widget);
    type_key(editor, input);
  } else {
    return false;
  }
  return true;
}

bool keyboard_input(Editor* editor, const InputEvent* input) {
  if (input->control || input->key == KEY_OTHER) {
    return false;
  }
  editor_complain(editor, "");
  if (editor->is_typing) {
    return type_key(editor, input);
  }
  const bool is_sideways = input->key == KEY_LEFT || input->key == KEY_RIGHT;
  if (input->key == KEY_TAB || is_sideways) {
    move_focus(editor, is_sideways ? input->key == KEY_LEFT : input->shift);
    return true;
  }
  if (input->key == KEY_ESCAPE && editor->has_keyboard) {
    keyboard_focus(editor, NULL);
    return true;
  }
  return editor->focus && use_key(editor, editor->focus, input);
}

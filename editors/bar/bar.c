// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Works the bar with the pointer and the keys.

#include "widgets/editor_private.h"

bool bar_is_open(const Editor* editor, BarPart part) {
  return editor->sheet && editor->sheet->floats && editor->bar.open_part == part;
}

/// The keyboard stays, as after any click, so that Ctrl-Z can follow.
void bar_close_sheet(Editor* editor) {
  editor_close_sheet(editor);
  editor->has_keyboard = !editor->is_pointer_outside;
}

static bool is_shortcut(const InputEvent* input, char letter) {
  return input->control && (input->character | 0x20U) == (uint32_t)letter;
}

bool bar_is_cancel_key(const InputEvent* input) {
  return input->key == KEY_ESCAPE || is_shortcut(input, 'w');
}

static void open_sheet(Editor* editor, BarPart part) {
  library_refresh(&editor->session.library);
  editor->session.is_stale = true;
  session_update(editor);
  editor->bar.open_part = part;
  (part == BAR_SAVE ? save_sheet_open : preset_list_open)(editor);
  editor_damage_all(editor);
}

static void press(Editor* editor, BarPart part) {
  const bool was_open = bar_is_open(editor, part);
  if (!entry_leave(editor)) {
    return;
  }
  keyboard_focus(editor, NULL);
  bar_close_sheet(editor);
  if (part == BAR_UNDO || part == BAR_REDO) {
    session_undo(editor, part == BAR_UNDO ? UNDO : REDO);
  } else if (part == BAR_PREVIOUS || part == BAR_NEXT) {
    session_step(editor, part == BAR_NEXT ? 1 : -1);
  } else if (part == BAR_A || part == BAR_B) {
    session_choose_side(editor, part == BAR_B);
  } else if (part == BAR_COPY) {
    session_copy_side(editor);
  } else if (!was_open) {
    open_sheet(editor, part);
  }
}

bool bar_pointer(Editor* editor, const InputEvent* input, double x, double y) {
  const BarLayout layout = bar_layout(&editor->layout);
  BarPart part = BAR_NOTHING;
  for (BarPart each = BAR_TITLE; each < BAR_PARTS && input->kind != INPUT_LEAVE; ++each) {
    part = box_holds(layout.parts[each], x, y) ? each : part;
  }
  if (part != editor->bar.hot_part) {
    editor->bar.hot_part = part;
    editor->keys_came_last = false;
    damage_add(&editor->damage, editor->layout.header);
    damage_add(&editor->damage, editor->layout.footer);
  }
  if (input->kind == INPUT_PRESS && part > BAR_TITLE) {
    press(editor, part);
    return true;
  }
  if (input->kind == INPUT_WHEEL && part == BAR_PRESET && !editor->sheet) {
    session_step(editor, -input->notches);
    return true;
  }
  return false;
}

// Once there are steps, a press too many must not go on to undo something in the host.
bool bar_key(Editor* editor, const InputEvent* input) {
  const BarSession* const session = &editor->session;
  const bool has_steps = session->sides[0].undo.count + session->sides[1].undo.count > 0;
  if (!is_shortcut(input, 'z') || !has_steps) {
    return false;
  }
  if (editor->is_typing) {
    entry_cancel(editor);
  } else if (!editor->drag.is_active && !editor->sheet) {
    editor_complain(editor, "");
    session_undo(editor, input->shift ? REDO : UNDO);
  }
  return true;
}

void bar_advance(Editor* editor) {
  if (session_update(editor)) {
    damage_add(&editor->damage, editor->layout.header);
    if (editor->bar.hot_part != BAR_NOTHING) {
      damage_add(&editor->damage, editor->layout.footer);
    }
    if (bar_is_open(editor, BAR_PRESET)) {
      damage_add(&editor->damage,
                 list_layout(&editor->layout, editor->session.library.count).whole);
    }
  }
}

const char* bar_help(const Editor* editor, const char** subject) {
  static const char* const sides = "Switch between two sets of settings, to compare them. B starts "
                                   "as a copy of A.";
  const SessionStatus* const status = &editor->session.status;
  const char* const helps[BAR_PARTS][2] = {
      [BAR_TITLE] = {editor->scene.plugin->title, editor->scene.plugin->summary},
      [BAR_UNDO] = {"Undo", "Take back your last change. Ctrl-Z does the same."},
      [BAR_REDO] = {"Redo", "Make the change again. Ctrl-Shift-Z does the same."},
      [BAR_PREVIOUS] = {"Preset", "Load the previous preset."},
      [BAR_PRESET] = {"Preset", status->is_modified
                                    ? "The dot shows that the settings differ from this preset. "
                                      "Click to choose from the list."
                                    : "Click to choose from the list."},
      [BAR_NEXT] = {"Preset", "Load the next preset."},
      [BAR_SAVE] = {"Save", "Save the present settings as a preset of your own."},
      [BAR_A] = {"A/B", sides},
      [BAR_B] = {"A/B", sides},
      [BAR_COPY] = {"A/B", status->side == 0 ? "Copy the settings of A to B."
                                             : "Copy the settings of B to A."},
  };
  *subject = helps[editor->bar.hot_part][0];
  return helps[editor->bar.hot_part][1];
}

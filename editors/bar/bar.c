// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/bar.h"

#include "widgets/focus.h"
#include "widgets/sheet.h"

void bar_init(EditorBar* bar, Form* form) {
  bar->form = form;
  session_init(&bar->session, form);
}

void bar_free(EditorBar* bar) {
  session_free(&bar->session);
}

bool bar_is_open(const EditorBar* bar, BarPart part) {
  const void* const open = bar->form->sheet_state;
  return (part == BAR_PRESET && open == &bar->list) || (part == BAR_SAVE && open == &bar->save);
}

static void open_sheet(EditorBar* bar, BarPart part) {
  session_refresh(&bar->session);
  if (part == BAR_SAVE) {
    save_sheet_open(&bar->save, &bar->session);
  } else {
    preset_list_open(&bar->list, &bar->session);
  }
}

static void press(EditorBar* bar, BarPart part) {
  const bool was_open = bar_is_open(bar, part);
  if (!entry_leave(bar->form)) {
    return;
  }
  focus_set(bar->form, NULL);
  sheet_dismiss(bar->form);
  if (part == BAR_UNDO || part == BAR_REDO) {
    session_undo(&bar->session, part == BAR_UNDO ? UNDO : REDO);
  } else if (part == BAR_PREVIOUS || part == BAR_NEXT) {
    session_step(&bar->session, part == BAR_NEXT ? 1 : -1);
  } else if (part == BAR_A || part == BAR_B) {
    session_choose_side(&bar->session, part == BAR_B);
  } else if (part == BAR_COPY) {
    session_copy_side(&bar->session);
  } else if (!was_open) {
    open_sheet(bar, part);
  }
}

bool bar_pointer(EditorBar* bar, const InputEvent* input) {
  const BarLayout layout = bar_layout(&bar->form->layout);
  BarPart part = BAR_NOTHING;
  for (BarPart each = BAR_TITLE; each < BAR_PARTS && input->kind != INPUT_LEAVE; ++each) {
    part = box_holds(layout.parts[each], input->x, input->y) ? each : part;
  }
  if (part != bar->hot_part) {
    bar->hot_part = part;
    bar->form->keys_came_last = false;
    damage_add(&bar->form->damage, bar->form->layout.header);
    damage_add(&bar->form->damage, bar->form->layout.footer);
  }
  if (input->kind == INPUT_PRESS && part > BAR_TITLE) {
    press(bar, part);
    return true;
  }
  if (input->kind == INPUT_WHEEL && part == BAR_PRESET && !bar->form->sheet) {
    session_step(&bar->session, -input->notches);
    return true;
  }
  return false;
}

// Once there are steps, a press too many must not go on to undo something in the host.
bool bar_key(EditorBar* bar, const InputEvent* input) {
  const BarSession* const session = &bar->session;
  const bool has_steps = session->sides[0].undo.count + session->sides[1].undo.count > 0;
  if (!input_is_shortcut(input, 'z') || !has_steps) {
    return false;
  }
  if (bar->form->is_typing) {
    entry_cancel(bar->form);
  } else if (!bar->form->drag.is_active && !bar->form->sheet) {
    form_clear_error(bar->form);
    session_undo(&bar->session, input->shift ? REDO : UNDO);
  }
  return true;
}

void bar_advance(EditorBar* bar) {
  if (session_update(&bar->session)) {
    damage_add(&bar->form->damage, bar->form->layout.header);
    if (bar->hot_part != BAR_NOTHING) {
      damage_add(&bar->form->damage, bar->form->layout.footer);
    }
    if (bar_is_open(bar, BAR_PRESET)) {
      damage_add(&bar->form->damage,
                 list_layout(&bar->form->layout, bar->session.library.count).whole);
    }
  }
}

Help bar_help(const EditorBar* bar) {
  static const char* const sides = "Switch between two sets of settings, to compare them. B starts "
                                   "as a copy of A.";
  const SessionStatus* const status = &bar->session.status;
  const char* const helps[BAR_PARTS][2] = {
      [BAR_TITLE] = {bar->form->scene.plugin->title, bar->form->scene.plugin->summary},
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
  return (Help){helps[bar->hot_part][0], helps[bar->hot_part][1], false};
}

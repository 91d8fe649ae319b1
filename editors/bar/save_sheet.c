// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Takes the name for a preset, and asks before it replaces one.

#include "text/utf8.h"
#include "widgets/editor_private.h"

#include <string.h>

static void damage_sheet(Editor* editor) {
  damage_add(&editor->damage, save_layout(&editor->layout).whole);
  damage_add(&editor->damage, editor->layout.footer);
}

static void save(Editor* editor, bool may_replace) {
  SaveSheet* const sheet = &editor->bar.save;
  for (size_t length = strlen(sheet->name); length > 0 && sheet->name[length - 1] == ' ';) {
    sheet->name[--length] = '\0';
  }
  library_refresh(&editor->session.library); // Another editor may have just taken the name
  // Of several with one name, the one that is loaded is meant.
  const EditorPreset* const loaded = editor->session.status.preset;
  const bool is_loaded = library_index(&editor->session.library, loaded) >= 0 &&
                         strcmp(loaded->name, sheet->name) == 0;
  const EditorPreset* const namesake =
      is_loaded ? loaded : library_find(&editor->session.library, sheet->name);
  if (!*sheet->name) {
    editor_complain(editor, "Type a name for the preset first.");
  } else if (namesake && namesake->is_factory) {
    editor_complain(editor, "A factory preset has this name. Choose another.");
  } else if (namesake && !namesake->own_file) {
    editor_complain(editor, "The preset of this name is damaged or shares its file with others, so "
                            "it cannot be replaced. Choose another name.");
  } else if (namesake && !may_replace) {
    sheet->is_asking = true;
  } else if (session_save(editor, sheet->name, namesake)) {
    bar_close_sheet(editor);
  }
}

// Replace is a button of its own, so that neither a double click nor a held Enter can reach it.
static void press(Editor* editor, SavePart part) {
  if (part == SAVE_CANCEL) {
    bar_close_sheet(editor);
  } else if (part != SAVE_NOTHING) {
    save(editor, part == SAVE_REPLACE);
  }
}

static void edit_name(SaveSheet* sheet, const InputEvent* input) {
  size_t length = sheet->is_selected || input->key == KEY_DELETE ? 0 : strlen(sheet->name);
  if (input->key == KEY_BACKSPACE) {
    while (length > 0 && ((unsigned char)sheet->name[--length] & 0xC0U) == 0x80) {
    }
  } else if (input->key == KEY_CHARACTER && length + UTF8_MAX_BYTES < sizeof(sheet->name) &&
             (length > 0 || input->character != ' ')) {
    length += utf8_encode(input->character, sheet->name + length);
  }
  sheet->name[length] = '\0';
  sheet->is_selected = sheet->is_asking = false;
  sheet->default_part = SAVE_CONFIRM;
}

static bool take_key(Editor* editor, const InputEvent* input) {
  SaveSheet* const sheet = &editor->bar.save;
  const KeyName key = input->key;
  if (!bar_is_cancel_key(input) && (input->control || key == KEY_OTHER)) {
    return false;
  }
  editor->has_keyboard = true; // Carla takes it at a click, and hands it back
  editor_complain(editor, "");
  damage_sheet(editor);
  if (bar_is_cancel_key(input)) {
    press(editor, SAVE_CANCEL);
  } else if (key == KEY_ENTER) {
    press(editor, sheet->default_part);
  } else if (key == KEY_TAB && sheet->is_asking) {
    sheet->default_part = sheet->default_part == SAVE_REPLACE ? SAVE_CONFIRM : SAVE_REPLACE;
  } else if (key == KEY_CHARACTER || key == KEY_BACKSPACE || key == KEY_DELETE) {
    edit_name(sheet, input);
  } else {
    sheet->is_selected = false;
  }
  return true;
}

static void take_pointer(Editor* editor, const InputEvent* input, double x, double y,
                         bool is_double) {
  (void)is_double;
  SaveSheet* const sheet = &editor->bar.save;
  const SaveLayout layout = save_layout(&editor->layout);
  SavePart part = SAVE_NOTHING;
  for (SavePart each = sheet->is_asking ? SAVE_REPLACE : SAVE_CANCEL; each < SAVE_PARTS; ++each) {
    part = box_holds(layout.buttons[each], x, y) ? each : part;
  }
  if (part != sheet->hot_part || input->kind == INPUT_PRESS) {
    sheet->hot_part = part;
    damage_sheet(editor);
  }
  if (input->kind == INPUT_PRESS) {
    editor->has_keyboard = true;
    editor_complain(editor, "");
    sheet->is_selected = false;
    press(editor, box_holds(layout.whole, x, y) ? part : SAVE_CANCEL);
  }
}

static const char* help(const Editor* editor) {
  return editor->bar.save.is_asking
             ? "To save over it, click Replace, or press Tab and then Enter. Or change the name."
             : "Type a name. Enter saves the preset in ~/.lv2, and Ctrl-W cancels.";
}

void save_sheet_open(Editor* editor) {
  static const Sheet sheet = {draw_save_sheet, NULL, take_key, take_pointer, help, true};
  const EditorPreset* const preset = editor->session.status.preset;
  editor->sheet = &sheet;
  editor->bar.save = (SaveSheet){.default_part = SAVE_CONFIRM};
  if (preset && !preset->is_factory && strlen(preset->name) < PRESET_NAME_BYTES) {
    memcpy(editor->bar.save.name, preset->name, strlen(preset->name));
    editor->bar.save.is_selected = true;
  }
}

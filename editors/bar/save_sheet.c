// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "bar/save_sheet.h"

#include "base/utf8.h"
#include "widgets/sheet.h"

#include <string.h>

static void damage_sheet(SaveSheet* sheet) {
  damage_add(&sheet->form->damage, save_layout(&sheet->form->layout).whole);
  damage_add(&sheet->form->damage, sheet->form->layout.footer);
}

/// Of several with one name, the one that is loaded is meant.
static const EditorPreset* find_by_name(const BarSession* session, const char* name) {
  const EditorPreset* const loaded = session->status.preset;
  const bool is_loaded =
      library_index(&session->library, loaded) >= 0 && strcmp(loaded->name, name) == 0;
  return is_loaded ? loaded : library_find(&session->library, name);
}

static void save(SaveSheet* sheet, bool may_replace) {
  for (size_t length = strlen(sheet->name); length > 0 && sheet->name[length - 1] == ' ';) {
    sheet->name[--length] = '\0';
  }
  library_refresh(&sheet->session->library); // Another editor may have just taken the name
  const EditorPreset* const existing = find_by_name(sheet->session, sheet->name);
  if (!*sheet->name) {
    form_show_error(sheet->form, "Type a name for the preset first.");
  } else if (existing && existing->is_factory) {
    form_show_error(sheet->form, "A factory preset has this name. Choose another.");
  } else if (existing && !existing->own_file) {
    form_show_error(sheet->form,
                    "The preset of this name is damaged or shares its file with others, so "
                    "it cannot be replaced. Choose another name.");
  } else if (existing && !may_replace) {
    sheet->is_asking = true;
  } else if (session_save(sheet->session, sheet->name, existing)) {
    sheet_dismiss(sheet->form);
  }
}

// Replace is a button of its own, so that neither a double click nor a held Enter can reach it.
static void press(SaveSheet* sheet, SavePart part) {
  if (part == SAVE_CANCEL) {
    sheet_dismiss(sheet->form);
  } else if (part != SAVE_NOTHING) {
    save(sheet, part == SAVE_REPLACE);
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

static bool take_key(void* state, const InputEvent* input) {
  SaveSheet* const sheet = state;
  const KeyName key = input->key;
  if (!sheet_is_cancel_key(input) && (input->control || key == KEY_OTHER)) {
    return false;
  }
  sheet->form->has_keyboard = true; // Carla takes it at a click, and hands it back
  form_clear_error(sheet->form);
  damage_sheet(sheet);
  if (sheet_is_cancel_key(input)) {
    press(sheet, SAVE_CANCEL);
  } else if (key == KEY_ENTER) {
    press(sheet, sheet->default_part);
  } else if (key == KEY_TAB && sheet->is_asking) {
    sheet->default_part = sheet->default_part == SAVE_REPLACE ? SAVE_CONFIRM : SAVE_REPLACE;
  } else if (key == KEY_CHARACTER || key == KEY_BACKSPACE || key == KEY_DELETE) {
    edit_name(sheet, input);
  } else {
    sheet->is_selected = false;
  }
  return true;
}

static void take_pointer(void* state, const InputEvent* input, bool is_double) {
  SaveSheet* const sheet = state;
  (void)is_double;
  const SaveLayout layout = save_layout(&sheet->form->layout);
  SavePart part = SAVE_NOTHING;
  for (SavePart each = sheet->is_asking ? SAVE_REPLACE : SAVE_CANCEL; each < SAVE_PARTS; ++each) {
    part = box_holds(layout.buttons[each], input->x, input->y) ? each : part;
  }
  if (part != sheet->hot_part || input->kind == INPUT_PRESS) {
    sheet->hot_part = part;
    damage_sheet(sheet);
  }
  if (input->kind == INPUT_PRESS) {
    sheet->form->has_keyboard = true;
    form_clear_error(sheet->form);
    sheet->is_selected = false;
    press(sheet, box_holds(layout.whole, input->x, input->y) ? part : SAVE_CANCEL);
  }
}

static Help help(const void* state) {
  const SaveSheet* const sheet = state;
  const char* const text =
      sheet->is_asking
          ? "To save over it, click Replace, or press Tab and then Enter. Or change the name."
          : "Type a name. Enter saves the preset in ~/.lv2, and Ctrl-W cancels.";
  return (Help){"Preset", text, false};
}

static void draw_name_field(const SaveSheet* sheet, Painter* painter, Box box) {
  const Colour colour = sheet->form->scene.colour;
  const TextStyle style = regular(13.0, COLOUR_TEXT);
  draw_sheet_field(sheet->form, painter, box);
  const Box line = box_inset(box, 10.0, 7.0);
  if (sheet->is_selected) {
    const double width = fmin(line.width, paint_text_width(painter, style, sheet->name));
    paint_box(painter, (Box){line.x - 1.0, line.y, width + 2.0, line.height}, colour, 0.3);
  }
  const double width = paint_text(painter, line, ALIGN_LEFT, style, sheet->name);
  if (sheet->form->has_keyboard && !sheet->is_selected) {
    paint_box(painter, (Box){line.x + width + 1.0, line.y + 1.0, 1.5, line.height - 2.0}, colour,
              1.0);
  }
}

static void draw(const void* state, Painter* painter) {
  const SaveSheet* const sheet = state;
  static const char* const labels[] = {
      [SAVE_REPLACE] = "Replace", [SAVE_CANCEL] = "Cancel", [SAVE_CONFIRM] = "Save"};
  const SaveLayout layout = save_layout(&sheet->form->layout);
  draw_floating_sheet(sheet->form, painter, layout.whole);
  paint_text(painter, layout.title, ALIGN_LEFT,
             regular(12.0, sheet->is_asking ? COLOUR_AMBER : COLOUR_LABEL),
             sheet->is_asking ? "You have a preset of this name." : "Name of the preset");
  draw_name_field(sheet, painter, layout.field);
  for (SavePart part = sheet->is_asking ? SAVE_REPLACE : SAVE_CANCEL; part < SAVE_PARTS; ++part) {
    const bool is_disabled = part == SAVE_CONFIRM && (sheet->is_asking || !*sheet->name);
    const ButtonStyle style = part == sheet->default_part ? BUTTON_DEFAULT : BUTTON_PLAIN;
    draw_sheet_button(
        painter, layout.buttons[part], labels[part], is_disabled ? BUTTON_DISABLED : style,
        part == SAVE_REPLACE ? COLOUR_AMBER : sheet->form->scene.colour, sheet->hot_part == part);
  }
}

void save_sheet_open(SaveSheet* sheet, BarSession* session) {
  static const Sheet type = {draw, NULL, take_key, take_pointer, help, NULL, true};
  const EditorPreset* const preset = session->status.preset;
  sheet_open(session->form, &type, sheet);
  *sheet = (SaveSheet){.form = session->form, .session = session, .default_part = SAVE_CONFIRM};
  if (preset && !preset->is_factory && strlen(preset->name) < PRESET_NAME_BYTES) {
    memcpy(sheet->name, preset->name, strlen(preset->name));
    sheet->is_selected = true;
  }
}

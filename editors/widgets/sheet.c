// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "widgets/sheet.h"

#include "widgets/focus.h"

static const double corner_radius = 7.0;

void sheet_open(Form* form, const Sheet* sheet, void* state) {
  sheet_close(form);
  form->sheet = sheet;
  form->sheet_state = state;
  form_damage_all(form);
}

void sheet_close(Form* form) {
  if (!form->sheet) {
    return;
  }
  if (form->sheet->close) {
    form->sheet->close(form->sheet_state);
  }
  form->sheet = NULL;
  form->sheet_state = NULL;
  focus_set(form, form->is_pointer_outside ? NULL : form->focus);
  form_damage_all(form);
}

void sheet_dismiss(Form* form) {
  sheet_close(form);
  form->has_keyboard = !form->is_pointer_outside;
}

bool sheet_is_cancel_key(const InputEvent* input) {
  return input->key == KEY_ESCAPE || input_is_shortcut(input, 'w');
}

void draw_sheet_button(Painter* painter, Box box, const char* label, ButtonStyle style,
                       Colour colour, bool is_hot) {
  if (style == BUTTON_DISABLED) {
    paint_outline(painter, box, corner_radius, 1.0, COLOUR_TRACK);
    paint_text(painter, box, ALIGN_CENTRE, regular(12.0, COLOUR_MUTED), label);
  } else if (style == BUTTON_DEFAULT) {
    paint_rounded(painter, box, corner_radius, colour_mix(colour, COLOUR_TEXT, is_hot * 0.25));
    paint_text(painter, box, ALIGN_CENTRE, bold(12.0, COLOUR_WELL), label);
  } else {
    paint_rounded(painter, box, corner_radius, COLOUR_RAISED);
    paint_outline(painter, box, corner_radius, 1.0, is_hot ? colour : COLOUR_TRACK);
    paint_text(painter, box, ALIGN_CENTRE, regular(12.0, COLOUR_TEXT), label);
  }
}

void draw_sheet_field(const Form* form, Painter* painter, Box box) {
  paint_rounded(painter, box, corner_radius, COLOUR_WELL);
  paint_outline(painter, box, corner_radius, 1.0,
                form->has_keyboard ? form->scene.colour : COLOUR_TRACK);
}

void draw_floating_sheet(const Form* form, Painter* painter, Box box) {
  paint_box(painter, box_inset(form->layout.body, -4.0, -4.0), COLOUR_PAGE, 0.55);
  paint_rounded(painter, box, 9.0, COLOUR_CARD);
  paint_outline(painter, box, 9.0, 1.0, COLOUR_DIMMED);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What all sheets share: opening and closing, and the look of their parts.

#pragma once

#include "widgets/form.h"

/// In place of any that is open.
void sheet_open(Form* form, const Sheet* sheet, void* state);

/// Closes whichever is open.
void sheet_close(Form* form);

/// The same, but the keyboard stays, as after any click, so that Ctrl-Z can follow.
void sheet_dismiss(Form* form);

/// Escape, or Ctrl-W, since Carla keeps Escape for itself.
bool sheet_is_cancel_key(const InputEvent* input);

typedef enum { BUTTON_PLAIN, BUTTON_DEFAULT, BUTTON_DISABLED } ButtonStyle;

void draw_sheet_button(Painter* painter, Box box, const char* label, ButtonStyle style,
                       Colour colour, bool is_hot);

/// The ground of a field for text, which shows whether it has the keyboard.
void draw_sheet_field(const Form* form, Painter* painter, Box box);

/// The ground of a sheet that floats, and the shade over what lies around it.
void draw_floating_sheet(const Form* form, Painter* painter, Box box);

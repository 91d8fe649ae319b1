// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How a widget is to look at present, and the drawing of each kind.

#pragma once

#include "widgets/form.h"

typedef struct {
  double value;
  Colour colour;
  Colour name_colour;
  Colour value_colour;
  bool is_hot;
  int hot_part; ///< Or -1
} Look;

// knob.c, switches.c and file_field.c

void draw_number(const Form* form, Painter* painter, const Widget* widget, const Look* look);
void draw_choice(const Form* form, Painter* painter, const Widget* widget, const Look* look);
void draw_switch(Painter* painter, const Widget* widget, const Look* look);
void draw_button(Painter* painter, const Widget* widget, const Look* look);
void draw_power(Painter* painter, const Widget* widget, const Look* look);
void draw_file(const Form* form, Painter* painter, const Widget* widget, const Look* look);

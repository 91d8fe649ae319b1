// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws choices, switches and buttons.

#include "widgets/look.h"

static void draw_option(const Form* form, Painter* painter, const Widget* widget, const Look* look,
                        size_t index) {
  const ValueLabel* const option = &widget->control->labels[index];
  const bool is_chosen = (double)option->value == look->value;
  const bool is_hot = look->hot_part == (int)index;
  Box box = box_inset(widget_choice_box(widget, index), 2.0, 0.0);
  const bool is_low = box.height < 20.0; // An outline would run through the letters
  box = box_inset(box, 0.0, is_low ? 0.5 : 2.0);
  if (is_chosen) {
    paint_rounded(painter, box, 6.0, colour_mix(COLOUR_PAGE, look->colour, 0.18));
    if (!is_low) {
      paint_outline(painter, box, 6.0, 1.0, colour_mix(COLOUR_PAGE, look->colour, 0.7));
    }
  } else if (is_hot) {
    paint_rounded(painter, box, 6.0, COLOUR_RAISED);
  }
  const Colour plain = is_hot ? COLOUR_TEXT : COLOUR_MUTED;
  if (widget->kind == WIDGET_TILES) {
    const Box top = box_cut_top(&box, box.height - 30.0);
    form->panel->draw_icon(painter, box_around(box_centre_x(top), box_centre_y(top) + 5.0, 32, 22),
                           (int)index, is_chosen ? look->colour : plain);
  }
  paint_text(painter, box_inset(box, 3.0, 0.0), ALIGN_CENTRE,
             regular(12.0, is_chosen ? look->value_colour : plain), option->label);
}

void draw_choice(const Form* form, Painter* painter, const Widget* widget, const Look* look) {
  const size_t count = widget->control->label_count;
  const Box all = box_union(widget_choice_box(widget, 0), widget_choice_box(widget, count - 1));
  paint_rounded(painter, box_inset(all, -1.0, -1.0), 8.0, COLOUR_PAGE);
  for (size_t i = 0; i < count; ++i) {
    draw_option(form, painter, widget, look, i);
  }
}

void draw_switch(Painter* painter, const Widget* widget, const Look* look) {
  const Box body = widget_body_box(widget);
  const bool is_on = look->value > 0.0;
  const double y = paint_snap(painter, box_centre_y(body) + (widget->is_stacked ? 0.0 : 2.0));
  const double x = paint_snap(painter, box_centre_x(body));
  const Colour track = is_on ? look->colour : COLOUR_TRACK;
  paint_rounded(painter, box_around(x, y, 42.0, 22.0), 11.0,
                colour_mix(track, COLOUR_TEXT, look->is_hot ? 0.12 : 0.0));
  paint_disc(painter, x + (is_on ? 10.0 : -10.0), y, 8.0, is_on ? COLOUR_PAGE : COLOUR_LABEL, 1.0);
  if (!widget->is_stacked) {
    paint_text(painter, widget_value_box(widget), ALIGN_CENTRE, bold(13.0, look->value_colour),
               is_on ? "On" : "Off");
  }
}

void draw_button(Painter* painter, const Widget* widget, const Look* look) {
  const Box box = box_around(box_centre_x(widget->box), box_centre_y(widget->box),
                             fmin(widget->box.width - 12.0, 140.0), 32.0);
  const bool is_lit = !widget->why_idle && (look->value > 0.0 || widget->kind == WIDGET_ACTION);
  if (is_lit) {
    paint_rounded(painter, box, 7.0, colour_mix(look->colour, COLOUR_TEXT, look->is_hot * 0.25));
  } else {
    paint_rounded(painter, box, 7.0, widget->why_idle ? COLOUR_CARD : COLOUR_RAISED);
    paint_outline(painter, box, 7.0, 1.0, look->is_hot ? look->colour : COLOUR_TRACK);
  }
  paint_text(painter, box_inset(box, 5.0, 0.0), ALIGN_CENTRE,
             is_lit ? bold(12.0, COLOUR_WELL) : regular(12.0, look->value_colour), widget->name);
}

void draw_power(Painter* painter, const Widget* widget, const Look* look) {
  const bool is_on = look->value > 0.0;
  const Colour colour = is_on ? look->colour : COLOUR_AMBER;
  Box box = widget->box;
  paint_rounded(painter, box, 15.0, look->is_hot ? COLOUR_RAISED : COLOUR_CARD);
  if (!is_on) {
    paint_outline(painter, box, 15.0, 1.0, colour);
  }
  const Box icon = box_cut_left(&box, 34.0);
  const double x = icon.x + 19.0;
  const double y = box_centre_y(icon) + 0.5;
  cairo_arc(painter->cr, x, y, 5.5, -0.28 * M_PI, 1.28 * M_PI);
  cairo_move_to(painter->cr, x, y - 7.0);
  cairo_line_to(painter->cr, x, y - 1.0);
  paint_stroke(painter, 1.8, colour, 1.0);
  box_cut_right(&box, 10.0);
  paint_text(painter, box, ALIGN_CENTRE, regular(12.0, is_on ? look->name_colour : colour),
             is_on ? "Enabled" : "Bypassed");
}

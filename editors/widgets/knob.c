// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws a number: its dial, and its value or what is being typed.

#include "controls/taper.h"
#include "widgets/look.h"

static double angle_at(double position) {
  return M_PI * (0.75 + 1.5 * position);
}

/// The arc grows from zero where the range runs both ways from there.
static double origin_of(const Control* control) {
  const bool is_bipolar =
      control->minimum < 0.0 && control->maximum > 0.0 && !control_has_off(control);
  return is_bipolar ? taper_position(control, 0.0) : 0.0;
}

static void draw_cap(Painter* painter, double x, double y, double radius, const Look* look) {
  cairo_t* const cr = painter->cr;
  paint_disc(painter, x, y + 2.5, radius + 1.5, 0x000000, 0.14);
  paint_disc(painter, x, y + 1.5, radius + 0.5, 0x000000, 0.28);
  paint_disc(painter, x, y, radius, look->is_hot ? 0x303945 : 0x272E38, 1.0);
  paint_fade(painter, 0xDDE8FF, y - radius, 0.11, y + radius, 0.0);
  cairo_arc(cr, x, y, radius, 0.0, 2.0 * M_PI);
  cairo_fill(cr);
  paint_fade(painter, 0xDDE8FF, y - radius, 0.2, y + 0.4 * radius, 0.0);
  cairo_arc(cr, x, y, radius - 0.5, 0.0, 2.0 * M_PI);
  cairo_set_line_width(cr, 1.0);
  cairo_stroke(cr);
}

static void draw_dial(Painter* painter, const Widget* widget, const Look* look) {
  cairo_t* const cr = painter->cr;
  const Box body = widget_body_box(widget);
  const double radius = widget->is_large ? 34.0 : 25.0;
  const double thickness = widget->is_large ? 4.5 : 3.5;
  const double x = box_centre_x(body);
  const double y = box_centre_y(body) + 4.0;
  const double angle = angle_at(taper_position(widget->control, look->value));
  const double origin = angle_at(origin_of(widget->control));

  cairo_arc(cr, x, y, radius, angle_at(0.0), angle_at(1.0));
  paint_stroke(painter, thickness, COLOUR_TRACK, 1.0);
  cairo_arc(cr, x, y, radius, fmin(origin, angle), fmax(origin, angle) + 1e-3);
  paint_stroke(painter, thickness, look->colour, 1.0);

  const double cap = radius - thickness - 3.5;
  draw_cap(painter, x, y, cap, look);
  cairo_move_to(cr, x + 0.42 * cap * cos(angle), y + 0.42 * cap * sin(angle));
  cairo_line_to(cr, x + (cap - 3.5) * cos(angle), y + (cap - 3.5) * sin(angle));
  paint_stroke(painter, widget->is_large ? 3.0 : 2.5,
               widget->why_idle ? COLOUR_DIMMED : COLOUR_TEXT, 1.0);
}

/// Until the first key, the old value shows faintly. Of a long entry, the end shows.
static void draw_entry(const Form* form, Painter* painter, Box box, Reading old) {
  const Colour colour = *form->error ? COLOUR_ALERT : form->scene.colour;
  paint_rounded(painter, box, 5.0, COLOUR_WELL);
  paint_outline(painter, box, 5.0, 1.5, colour);
  const Box inside = box_inset(box, 6.0, 0.0);
  const TextStyle style = regular(13.0, COLOUR_TEXT);
  const char* shown = form->entry;
  while (*shown && paint_text_width(painter, style, shown) > inside.width - 2.0) {
    ++shown;
  }
  double caret = inside.x - 1.0;
  if (*shown) {
    caret += paint_text(painter, inside, ALIGN_LEFT, style, shown) + 2.0;
  } else {
    paint_text(painter, inside, ALIGN_CENTRE, regular(12.0, COLOUR_MUTED),
               reading_caption(old).text);
  }
  paint_rule_down(painter, caret, box.y + 5.0, box.height - 10.0, COLOUR_TEXT);
}

void draw_number(const Form* form, Painter* painter, const Widget* widget, const Look* look) {
  const Box box = widget_value_box(widget);
  const Reading reading = reading_of(widget->control, look->value);
  if (widget->kind == WIDGET_KNOB) {
    draw_dial(painter, widget, look);
  }
  if (form->is_typing && form->focus == widget) {
    draw_entry(form, painter, box, reading);
    return;
  }
  if (look->hot_part == NUMBER_TEXT || widget->kind == WIDGET_FIELD) {
    paint_rounded(painter, box_inset(box, widget->kind == WIDGET_FIELD ? 6.0 : 0.0, 0.0), 5.0,
                  look->hot_part == NUMBER_TEXT ? COLOUR_RAISED : COLOUR_PAGE);
  }
  paint_reading(painter, box, ALIGN_CENTRE,
                bold(widget->is_large ? 16.0 : 13.0, look->value_colour), &reading);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lines, ticks and labels on whole pixels.

#include "plot/pen.h"

#include "plot/lettering.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

const ChannelLook channel_looks[2] = {{"Left", 0x3d8fd9, 0x86c5f7}, {"Right", 0x27a596, 0x7fe0cf}};

NumberText number_text(double value, int decimals) {
  const bool is_negative = value <= -0.5 * pow(10.0, -decimals);
  NumberText number;
  snprintf(number.text, sizeof(number.text), "%s%.*f", is_negative ? "\u2212" : "", decimals,
           fabs(value));
  return number;
}

NumberText hertz_text(double hz) {
  NumberText number;
  snprintf(number.text, sizeof(number.text), hz < 1000.0 ? "%.0f" : "%.0fk",
           hz < 1000.0 ? hz : hz / 1000.0);
  return number;
}

void pen_colour(cairo_t* cr, Colour colour, double opacity) {
  cairo_set_source_rgba(cr, (colour >> 16U & 0xffU) / 255.0, (colour >> 8U & 0xffU) / 255.0,
                        (colour & 0xffU) / 255.0, opacity);
}

void pen_fill(cairo_t* cr, Box box, Colour colour, double opacity) {
  pen_colour(cr, colour, opacity);
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_fill(cr);
}

void pen_rule_across(cairo_t* cr, double x, double y, double length, double opacity) {
  pen_fill(cr, (Box){floor(x), floor(y), length, 1.0}, COLOUR_RULE, opacity);
}

void pen_rule_down(cairo_t* cr, double x, double y, double length, double opacity) {
  pen_fill(cr, (Box){floor(x), floor(y), 1.0, length}, COLOUR_RULE, opacity);
}

void pen_text(cairo_t* cr, double x, double y, Align align, const char* text) {
  cairo_text_extents_t digit;
  cairo_text_extents(cr, "0", &digit);
  const double width = lettering_width(cr, text);
  cairo_move_to(cr, round(x - 0.5 * (int)align * width), round(y + 0.5 * digit.height));
  lettering_show(cr, text);
  cairo_new_path(cr);
}

void pen_tick(cairo_t* cr, Box box, double y, const char* label) {
  pen_rule_across(cr, box.x, y, box.width, 0.13);
  pen_rule_across(cr, box.x - 6.0, y, 6.0, 0.8);
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, box.x - 11.0, y, ALIGN_RIGHT, label);
}

void pen_tick_below(cairo_t* cr, Box box, double x, const char* label) {
  const double foot = box.y + box.height;
  pen_rule_down(cr, x, box.y, box.height, 0.13);
  pen_rule_down(cr, x, foot, 6.0, 0.8);
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, x, foot + 19.0, ALIGN_CENTRE, label);
}

void pen_db_ticks(cairo_t* cr, Box box, int top_db, int bottom_db, int step_db) {
  for (int db = top_db; db >= bottom_db; db -= step_db) {
    const double y = box.y + (box.height - 1.0) * (top_db - db) / (top_db - bottom_db);
    pen_tick(cr, box, y, number_text(db, 0).text);
  }
}

void pen_hertz_ticks(cairo_t* cr, Box box, double lowest_hz, double highest_hz) {
  for (double hz = lowest_hz; hz <= highest_hz;) {
    const double position = log(hz / lowest_hz) / log(highest_hz / lowest_hz);
    pen_tick_below(cr, box, box.x + (box.width - 1.0) * position, hertz_text(hz).text);
    hz = round_step(1.5 * hz);
  }
}

void pen_axis_name(cairo_t* cr, double x, Box box, const char* name) {
  cairo_save(cr);
  cairo_translate(cr, x, round(box.y + 0.5 * box.height));
  cairo_rotate(cr, -0.5 * M_PI);
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, 0.0, 0.0, ALIGN_CENTRE, name);
  cairo_restore(cr);
}

void pen_axis_name_below(cairo_t* cr, Box box, const char* name) {
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, box_centre_x(box), box_bottom(box) + 45.0, ALIGN_CENTRE, name);
}

void pen_clip(cairo_t* cr, Box box) {
  cairo_save(cr);
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_clip(cr);
}

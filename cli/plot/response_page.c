// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws a response's peaks and Schroeder integral against time, and its gain against frequency.

#include "plot/response_page.h"

#include "plot/picture.h"

#include <math.h>
#include <stdio.h>

enum { COLUMNS = RESPONSE_COLUMNS, DECAY_RANGE_DB = 100, GAIN_RANGE_DB = 60 };

static const Box decay_box = {104, 70, COLUMNS, 330};
static const Box gain_box = {104, 480, COLUMNS, 346};

static void draw_curve(cairo_t* cr, Box box, const double* db, double top_db, double range_db) {
  for (int column = 0; column < COLUMNS; ++column) {
    const double depth = fmin((top_db - db[column]) / range_db, 1.1);
    cairo_line_to(cr, box.x + column + 0.5, box.y + depth * box.height);
  }
  cairo_stroke(cr);
}

static void draw_panel(cairo_t* cr, Box box, const PanelCurves* curves, uint32_t channels,
                       int top_db, int range_db) {
  pen_fill(cr, box, COLOUR_PANEL, 1.0);
  pen_db_ticks(cr, box, top_db, top_db - range_db, 10);
  pen_clip(cr, box);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, 1.0);
  for (size_t side = 0; side < channels; ++side) {
    pen_colour(cr, channel_looks[side].faint, 0.55);
    draw_curve(cr, box, curves->detail[side], top_db, range_db);
  }
  cairo_set_line_width(cr, 2.0);
  for (size_t side = 0; side < channels; ++side) {
    pen_colour(cr, channel_looks[side].strong, 1.0);
    draw_curve(cr, box, curves->trend[side], top_db, range_db);
  }
  cairo_restore(cr);
  for (size_t side = 0; side < channels; ++side) {
    pen_colour(cr, channel_looks[side].strong, 1.0);
    pen_text(cr, box.x + box.width + 14.0, box.y + 12.0 + 22.0 * (double)side, ALIGN_LEFT,
             channels == 1 ? "Mono" : channel_looks[side].name);
  }
}

static void draw_caption(cairo_t* cr, Box box, const char* axis, const char* key) {
  pen_axis_name_below(cr, box, axis);
  pen_text(cr, box.x + box.width - 12.0, box.y + 16.0, ALIGN_RIGHT, key);
}

static void draw_decay(cairo_t* cr, const ResponseView* view, const PanelCurves* curves) {
  draw_panel(cr, decay_box, curves, view->shape.channels, 0, DECAY_RANGE_DB);
  const double length_s = (double)view->shape.frames / view->shape.rate;
  const double step_s = round_step(length_s / 12.0);
  for (int i = 0; i * step_s <= length_s; ++i) {
    char label[32];
    snprintf(label, sizeof(label), "%g", i * step_s);
    pen_tick_below(cr, decay_box, decay_box.x + (COLUMNS - 1) * i * step_s / length_s, label);
  }
  pen_axis_name(cr, decay_box.x - 78.0, decay_box, "Decay (dB)");
  draw_caption(cr, decay_box, "Time (s)", "peaks, and the energy that is left");
}

static void draw_gain(cairo_t* cr, const ResponseView* view, const PanelCurves* curves) {
  double top_db = -300.0;
  for (size_t i = 0; i < (size_t)view->shape.channels * COLUMNS; ++i) {
    top_db = fmax(top_db, curves->trend[i / COLUMNS][i % COLUMNS]);
  }
  draw_panel(cr, gain_box, curves, view->shape.channels, 10 * (int)ceil(top_db / 10.0 + 0.6),
             GAIN_RANGE_DB);
  pen_hertz_ticks(cr, gain_box, RESPONSE_LOW_HZ, 0.5 * view->shape.rate);
  pen_axis_name(cr, gain_box.x - 78.0, gain_box, "Gain (dB)");
  draw_caption(cr, gain_box, "Frequency (Hz)", "over 1/48 and 1/3 of an octave");
}

bool response_page_write(const char* path, const ResponseView* view, Error* error) {
  char facts[128];
  const int length =
      snprintf(facts, sizeof(facts), "%.3f s  \u00b7  %g kHz",
               (double)view->shape.frames / view->shape.rate, view->shape.rate / 1000.0);
  if (!isnan(view->decay_s)) {
    snprintf(facts + length, sizeof(facts) - (size_t)length, "  \u00b7  decay %.2f s",
             view->decay_s);
  }
  cairo_t* const cr = picture_new();
  picture_heading(cr, decay_box, view->title, facts);
  draw_decay(cr, view, &view->curves->decay);
  draw_gain(cr, view, &view->curves->gain);
  return picture_write(cr, path, error);
}

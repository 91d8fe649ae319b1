// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the spectra, numbers the harmonics, and sets out the figures.

#include "plot/spectrum_page.h"

#include "base/counts.h"
#include "dsp/analysis/spectrum_curve.h"
#include "plot/picture.h"

#include <stdio.h>

enum { ROW_HEIGHT = 24, STEP_DB = 20 };

static const Colour colours[MAX_CHANNELS] = {0x6cb8f7, 0xffb347, 0x5fdcc3, 0xff8fb8,
                                             0xb88cff, 0xc5e06a, 0xff8577, 0xd5dae6};

typedef struct {
  Box box;
  double high_hz;
  int top_db;
  int bottom_db;
} SpectrumAxes;

static double x_of(const SpectrumAxes* axes, double hz) {
  return axes->box.x +
         (SPECTRUM_COLUMNS - 1) * log(hz / CURVE_LOW_HZ) / log(axes->high_hz / CURVE_LOW_HZ);
}

static double y_of(const SpectrumAxes* axes, double db) {
  return axes->box.y +
         (axes->box.height - 1.0) * (axes->top_db - db) / (axes->top_db - axes->bottom_db);
}

/// The axis reaches just under the lowest level in the audio band.
static SpectrumAxes axes_for(const SpectrumView* view) {
  const double height = PAGE_HEIGHT - 186.0 - ROW_HEIGHT * view->channels;
  SpectrumAxes axes = {{104, 70, SPECTRUM_COLUMNS, height}, 0.5 * view->rate, 0, 0};
  double highest = 0.0;
  double lowest = -100.0;
  for (uint32_t channel = 0; channel < view->channels; ++channel) {
    for (int i = 0; i < SPECTRUM_COLUMNS && !isnan(view->figures[channel].rms); ++i) {
      const double level = (double)view->curves->levels[channel][i];
      highest = fmax(highest, level - 0.1);
      lowest = axes.box.x + i < x_of(&axes, 0.75 * AUDIO_HIGH_HZ) ? fmin(lowest, level) : lowest;
    }
  }
  axes.top_db = STEP_DB * (int)ceil(highest / STEP_DB);
  axes.bottom_db = STEP_DB * (int)floor(lowest / STEP_DB);
  return axes;
}

static void draw_axes(cairo_t* cr, const SpectrumAxes* axes) {
  const Box box = axes->box;
  pen_fill(cr, box, COLOUR_PANEL, 1.0);
  pen_db_ticks(cr, box, axes->top_db, axes->bottom_db, STEP_DB);
  pen_hertz_ticks(cr, box, CURVE_LOW_HZ, axes->high_hz);
  pen_axis_name(cr, box.x - 78.0, box, "Level of a sine (dBFS)");
  pen_axis_name_below(cr, box, "Frequency (Hz)");
}

static void draw_spectrum(cairo_t* cr, const SpectrumAxes* axes, const float* levels,
                          uint32_t channel) {
  const Colour colour = colours[channel];
  const Box box = axes->box;
  pen_clip(cr, box);
  cairo_move_to(cr, box.x - 2.0, box_bottom(box) + 2.0);
  cairo_line_to(cr, box.x - 2.0, y_of(axes, (double)levels[0]));
  for (int i = 0; i < SPECTRUM_COLUMNS; ++i) {
    cairo_line_to(cr, box.x + i + 0.5, y_of(axes, (double)levels[i]));
  }
  cairo_rel_line_to(cr, 2.0, 0.0);
  cairo_line_to(cr, box_right(box) + 2.0, box_bottom(box) + 2.0);
  pen_colour(cr, colour, channel == 0 ? 0.1 : 0.0); // Several would mix to grey
  cairo_fill_preserve(cr);
  pen_colour(cr, colour, 0.9);
  cairo_set_line_width(cr, 1.25);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cr);
  cairo_restore(cr);
}

/// Numbers the first tone's harmonics, over the highest curve, for as long as there is room.
static void mark_harmonics(cairo_t* cr, const SpectrumAxes* axes, const SpectrumView* view) {
  const SignalFigures* tone = view->figures;
  while (tone < view->figures + view->channels - 1 && tone->harmonic_count == 0) {
    ++tone;
  }
  for (uint32_t order = 2; order < tone->harmonic_count + 2; ++order) {
    const double x = x_of(axes, order * tone->frequency);
    if (x - x_of(axes, (order - 1) * tone->frequency) < (order < 10 ? 14.0 : 22.0)) {
      break;
    }
    const size_t column = at_most((size_t)lround(x - axes->box.x), SPECTRUM_COLUMNS - 1);
    double level = axes->bottom_db;
    for (uint32_t channel = 0; channel < view->channels; ++channel) {
      level = fmax(level, (double)view->curves->levels[channel][column]);
    }
    pen_colour(cr, COLOUR_TITLE, 1.0);
    pen_text(cr, x, fmax(y_of(axes, level) - 14.0, axes->box.y + 10.0), ALIGN_CENTRE,
             number_text(order, 0).text);
  }
}

static void draw_row(cairo_t* cr, Box row, const SignalFigures* figures, bool is_heading) {
  const struct {
    const char* heading;
    double value;
    int decimals;
  } cells[] = {
      {"RMS (dBFS)", figures->rms, 2},           {"Peak (dBFS)", figures->peak, 2},
      {"Frequency (Hz)", figures->frequency, 3}, {"THD (dB)", figures->thd, 2},
      {"THD+N (dB)", figures->thd_n, 2},         {"IMD (dB)", figures->imd, 2},
      {"Noise (dBFS)", figures->noise, 2},       {"A-weighted (dBFS)", figures->noise_a, 2},
  };
  pen_colour(cr, is_heading ? COLOUR_LABEL : COLOUR_TITLE, 1.0);
  const size_t count = COUNT_OF(cells);
  for (size_t i = 0; i < count; ++i) {
    const NumberText number = number_text(cells[i].value, cells[i].decimals);
    pen_text(cr, box_right(row) - 168.0 * (double)(count - 1 - i), box_centre_y(row), ALIGN_RIGHT,
             is_heading              ? cells[i].heading
             : isnan(cells[i].value) ? "\u2013"
                                     : number.text);
  }
}

static void draw_table(cairo_t* cr, Box row, const SpectrumView* view) {
  draw_row(cr, row, view->figures, true);
  pen_rule_across(cr, row.x, box_bottom(row), row.width, 0.3);
  row.y += 4.0;
  for (uint32_t channel = 0; channel < view->channels; ++channel) {
    row.y += ROW_HEIGHT;
    char name[32];
    snprintf(name, sizeof(name), "Channel %u", channel + 1);
    pen_colour(cr, colours[channel], 1.0);
    pen_text(cr, row.x, box_centre_y(row), ALIGN_LEFT,
             view->channels == 2 ? channel_looks[channel].name : name);
    draw_row(cr, row, &view->figures[channel], false);
  }
}

static cairo_t* draw_page(const SpectrumView* view) {
  const SpectrumAxes axes = axes_for(view);
  char facts[96];
  const int length = snprintf(facts, sizeof(facts), "%g kHz", view->rate / 1000.0);
  if (!isnan(view->correlation)) {
    snprintf(facts + length, sizeof(facts) - (size_t)length, "  \u00b7  correlation %s",
             number_text(view->correlation, 3).text);
  }
  cairo_t* const cr = picture_new();
  picture_heading(cr, axes.box, view->title, facts);
  draw_axes(cr, &axes);
  for (uint32_t channel = view->channels; channel-- > 0;) {
    if (!isnan(view->figures[channel].rms)) {
      draw_spectrum(cr, &axes, view->curves->levels[channel], channel);
    }
  }
  mark_harmonics(cr, &axes, view);
  draw_table(cr, box_row(axes.box, axes.box.height + 66.0, ROW_HEIGHT), view);
  return cr;
}

bool spectrum_page_write(const char* path, const SpectrumView* view, Error* error) {
  return picture_write(draw_page(view), path, error);
}

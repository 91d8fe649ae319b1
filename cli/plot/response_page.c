// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws a response's peaks and Schroeder integral against time, and its gain against frequency.

#include "plot/response_page.h"

#include "base/counts.h"
#include "plot/picture.h"

#include <kiss_fft.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 1440, DECAY_RANGE_DB = 100, GAIN_RANGE_DB = 60 };

static const Box decay_box = {104, 70, COLUMNS, 330};
static const Box gain_box = {104, 480, COLUMNS, 346};
static const double lowest_hz = 10.0;

/// For each channel, in dB: a faint curve of the detail, and a strong one of the trend.
typedef struct {
  double detail[2][COLUMNS];
  double trend[2][COLUMNS];
} Curves;

static double decibels(double power) {
  return 10.0 * log10(power + 1e-30);
}

static void measure_decay(const ResponseView* view, Curves* curves) {
  double top_peak = 0.0;
  double top_energy = 0.0;
  for (size_t side = 0; side < view->shape.channels; ++side) {
    double energy = 0.0;
    for (size_t column = COLUMNS; column-- > 0;) {
      const size_t first = view->shape.frames * column / COLUMNS;
      const size_t end = view->shape.frames * (column + 1) / COLUMNS;
      double peak = pow((double)view->channels[side][first], 2.0);
      for (size_t i = first; i < end; ++i) {
        const double power = pow((double)view->channels[side][i], 2.0);
        peak = fmax(peak, power);
        energy += power;
      }
      curves->detail[side][column] = decibels(peak);
      curves->trend[side][column] = decibels(energy);
      top_peak = fmax(top_peak, peak);
    }
    top_energy = fmax(top_energy, energy);
  }
  for (size_t i = 0; i < (size_t)2 * COLUMNS; ++i) {
    curves->detail[i / COLUMNS][i % COLUMNS] -= decibels(top_peak);
    curves->trend[i / COLUMNS][i % COLUMNS] -= decibels(top_energy);
  }
}

static double band_db(const kiss_fft_cpx* bins, size_t size, double centre, double octaves) {
  const size_t last = at_most((size_t)lround(centre * exp2(0.5 * octaves)), size / 2);
  const size_t first = at_most((size_t)lround(centre * exp2(-0.5 * octaves)), last);
  double sum = 0.0;
  for (size_t bin = first; bin <= last; ++bin) {
    sum += (double)(bins[bin].r * bins[bin].r + bins[bin].i * bins[bin].i);
  }
  return decibels(sum / (double)(last - first + 1));
}

static bool measure_gain(const ResponseView* view, Curves* curves) {
  const double rate = view->shape.rate;
  const size_t size =
      (size_t)kiss_fft_next_fast_size((int)fmax((double)view->shape.frames, 4 * rate));
  kiss_fft_cfg transform = kiss_fft_alloc((int)size, 0, NULL, NULL);
  kiss_fft_cpx* const frames = calloc(2 * size, sizeof(*frames));
  const bool has_memory = transform && frames;
  for (size_t side = 0; has_memory && side < view->shape.channels; ++side) {
    for (size_t i = 0; i < view->shape.frames; ++i) {
      frames[i].r = view->channels[side][i];
    }
    kiss_fft(transform, frames, frames + size);
    for (size_t column = 0; column < COLUMNS; ++column) {
      const double hz = lowest_hz * pow(0.5 * rate / lowest_hz, ((double)column + 0.5) / COLUMNS);
      const double centre = hz / rate * (double)size;
      curves->detail[side][column] = band_db(frames + size, size, centre, 1.0 / 48.0);
      curves->trend[side][column] = band_db(frames + size, size, centre, 1.0 / 3.0);
    }
  }
  free(frames);
  kiss_fft_free(transform);
  return has_memory;
}

static void draw_curve(cairo_t* cr, Box box, const double* db, double top_db, double range_db) {
  for (int column = 0; column < COLUMNS; ++column) {
    const double depth = fmin((top_db - db[column]) / range_db, 1.1);
    cairo_line_to(cr, box.x + column + 0.5, box.y + depth * box.height);
  }
  cairo_stroke(cr);
}

static void draw_panel(cairo_t* cr, Box box, const Curves* curves, uint32_t channels, int top_db,
                       int range_db) {
  pen_fill(cr, box, COLOUR_PANEL, 1.0);
  for (int db = top_db; db >= top_db - range_db; db -= 10) {
    char label[16];
    snprintf(label, sizeof(label), db < 0 ? "\u2212%d" : "%d", abs(db));
    pen_tick(cr, box, box.y + (box.height - 1.0) * (top_db - db) / range_db, label);
  }
  cairo_save(cr);
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_clip(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (size_t i = 0; i < (size_t)2 * channels; ++i) {
    const bool is_trend = i >= channels;
    const size_t side = i % channels;
    const ChannelLook* const look = &channel_looks[side];
    pen_colour(cr, is_trend ? look->strong : look->faint, is_trend ? 1.0 : 0.55);
    cairo_set_line_width(cr, is_trend ? 2.0 : 1.0);
    draw_curve(cr, box, is_trend ? curves->trend[side] : curves->detail[side], top_db, range_db);
  }
  cairo_restore(cr);
  for (size_t side = 0; side < channels; ++side) {
    pen_colour(cr, channel_looks[side].strong, 1.0);
    pen_text(cr, box.x + box.width + 14.0, box.y + 12.0 + 22.0 * (double)side, ALIGN_LEFT,
             channels == 1 ? "Mono" : channel_looks[side].name);
  }
}

static void draw_caption(cairo_t* cr, Box box, const char* axis, const char* key) {
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, box.x + 0.5 * box.width, box.y + box.height + 45.0, ALIGN_CENTRE, axis);
  pen_text(cr, box.x + box.width - 12.0, box.y + 16.0, ALIGN_RIGHT, key);
}

static void draw_decay(cairo_t* cr, const ResponseView* view, const Curves* curves) {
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

static void draw_gain(cairo_t* cr, const ResponseView* view, const Curves* curves) {
  double top_db = -300.0;
  for (size_t i = 0; i < (size_t)view->shape.channels * COLUMNS; ++i) {
    top_db = fmax(top_db, curves->trend[i / COLUMNS][i % COLUMNS]);
  }
  draw_panel(cr, gain_box, curves, view->shape.channels, 10 * (int)ceil(top_db / 10.0 + 0.6),
             GAIN_RANGE_DB);
  pen_hertz_ticks(cr, gain_box, lowest_hz, 0.5 * view->shape.rate);
  pen_axis_name(cr, gain_box.x - 78.0, gain_box, "Gain (dB)");
  draw_caption(cr, gain_box, "Frequency (Hz)", "over 1/48 and 1/3 of an octave");
}

static bool draw_and_finish(Sink* sink, const ResponseView* view, Error* error) {
  Curves decay = {0};
  Curves gain = {0};
  measure_decay(view, &decay);
  if (!measure_gain(view, &gain)) {
    return error_no_memory(error);
  }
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
  draw_decay(cr, view, &decay);
  draw_gain(cr, view, &gain);
  return picture_finish(cr, sink, error);
}

bool response_page_write(const char* path, const ResponseView* view, Error* error) {
  Sink* const sink = sink_open(path, error);
  const bool done = sink && draw_and_finish(sink, view, error);
  sink_close(sink);
  return done;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Maps values to places, and draws grids, curves and legends.

#include "pictures/plot.h"

#include "dsp/base/maths.h"

#include <stdio.h>

static const TextStyle label_style = {11.0, COLOUR_MUTED, false};

PlotArea plot_in(Box room, Axis x, Axis y) {
  box_cut_left(&room, PLOT_LEFT);
  box_cut_right(&room, PLOT_RIGHT);
  box_cut_top(&room, PLOT_TOP);
  box_cut_bottom(&room, PLOT_BOTTOM);
  return (PlotArea){room, x, y};
}

static double position_on(Axis axis, double value) {
  const double position = axis.is_logarithmic ? log(value / axis.low) / log(axis.high / axis.low)
                                              : (value - axis.low) / (axis.high - axis.low);
  return clamp(position, -0.2, 1.2);
}

double axis_value(Axis axis, double position) {
  return axis.is_logarithmic ? axis.low * pow(axis.high / axis.low, position)
                             : axis.low + position * (axis.high - axis.low);
}

double plot_x(const PlotArea* plot, double value) {
  return plot->box.x + plot->box.width * position_on(plot->x, value);
}

double plot_y(const PlotArea* plot, double value) {
  return box_bottom(plot->box) - plot->box.height * position_on(plot->y, value);
}

static Box title_line(const PlotArea* plot) {
  return box_row(plot->box, -25.0, 16.0);
}

void plot_title(Painter* painter, const PlotArea* plot, const char* title, const char* unit) {
  Box line = title_line(plot);
  box_cut_left(&line, paint_text(painter, line, ALIGN_LEFT, bold(11.5, COLOUR_LABEL), title) + 8.0);
  paint_text(painter, line, ALIGN_LEFT, regular(11.5, COLOUR_MUTED), unit);
}

void plot_mark_x(Painter* painter, const PlotArea* plot, double value, const char* label) {
  const double x = plot_x(plot, value);
  paint_rule_down(painter, x, plot->box.y, plot->box.height,
                  label ? COLOUR_RULE : COLOUR_FAINT_RULE);
  if (label) {
    paint_text(painter, box_around(x, box_bottom(plot->box) + 14.0, 56.0, 16.0), ALIGN_CENTRE,
               label_style, label);
  }
}

void plot_mark_y(Painter* painter, const PlotArea* plot, double value, const char* label) {
  const double y = plot_y(plot, value);
  paint_rule_across(painter, plot->box.x, y, plot->box.width,
                    label ? COLOUR_RULE : COLOUR_FAINT_RULE);
  if (label) {
    paint_text(painter, (Box){plot->box.x - 44.0, y - 8.0, 36.0, 16.0}, ALIGN_RIGHT, label_style,
               label);
  }
}

void plot_mark_steps_y(Painter* painter, const PlotArea* plot, double step) {
  for (int i = (int)ceil(plot->y.low / step - 1e-9); i <= plot->y.high / step + 1e-9; ++i) {
    const Reading reading = reading_number(i * step, 2, "");
    plot_mark_y(painter, plot, i * step,
                plot->y.low < 0.0 ? reading_signed(reading).number : reading.number);
  }
}

static double clock_step(double least) {
  static const double steps[] = {15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600};
  for (size_t i = 0; i < sizeof(steps) / sizeof(steps[0]); ++i) {
    if (steps[i] >= least) {
      return steps[i];
    }
  }
  return 43200.0 * ceil(least / 43200.0);
}

static double seconds_step(const PlotArea* plot) {
  const double least = plot->x.high * 66.0 / plot->box.width;
  return least <= 10.0 ? round_step(least) : clock_step(least);
}

void plot_rule_seconds_x(Painter* painter, const PlotArea* plot) {
  const double step = seconds_step(plot);
  for (int i = 0; i <= plot->x.high / step + 1e-6; ++i) {
    plot_mark_x(painter, plot, i * step, "");
  }
}

void plot_mark_seconds_x(Painter* painter, const PlotArea* plot) {
  const double step = seconds_step(plot);
  for (int i = 0; i <= plot->x.high / step + 1e-6; ++i) {
    const Reading time = plot->x.high >= 60.0 ? reading_clock(i * step) : reading_seconds(i * step);
    plot_mark_x(painter, plot, i * step, i > 0 ? reading_caption(time).text : "0");
  }
}

void plot_mark_beats_x(Painter* painter, const PlotArea* plot) {
  const double step = exp2(ceil(log2(plot->x.high * 72.0 / plot->box.width)));
  for (int i = 0; i <= plot->x.high / step + 1e-6; ++i) {
    const Reading beats = reading_number(i * step, 3, i > 0 ? "" : "beats");
    plot_mark_x(painter, plot, i * step, reading_caption(beats).text);
  }
}

static void mark_hertz_across(Painter* painter, const PlotArea* plot, double hz, bool has_label) {
  plot_mark_x(painter, plot, hz, has_label ? reading_caption(reading_hz(hz)).text : NULL);
}

/// The unit is in the title.
static void mark_hertz_up(Painter* painter, const PlotArea* plot, double hz, bool has_label) {
  char label[16];
  snprintf(label, sizeof(label), "%.8s%s", reading_hz(hz).number, hz >= 1000.0 ? "k" : "");
  plot_mark_y(painter, plot, hz, has_label ? label : NULL);
}

/// With room for three labels in a decade, the twos and fives get theirs.
static void mark_hertz(Painter* painter, const PlotArea* plot, Axis axis, double room_in_labels,
                       void (*mark)(Painter*, const PlotArea*, double hz, bool has_label)) {
  const bool labels_more = room_in_labels >= 3.0 * log10(axis.high / axis.low);
  for (int power = (int)floor(log10(axis.low)); power <= log10(axis.high); ++power) {
    for (int digit = 1; digit < 10; ++digit) {
      const double hz = digit * pow(10.0, power);
      if (hz >= 0.999 * axis.low && hz <= 1.001 * axis.high) {
        mark(painter, plot, hz, digit == 1 || (labels_more && (digit == 2 || digit == 5)));
      }
    }
  }
}

void plot_mark_hertz_x(Painter* painter, const PlotArea* plot) {
  mark_hertz(painter, plot, plot->x, plot->box.width / 55.0, mark_hertz_across);
}

void plot_mark_hertz_y(Painter* painter, const PlotArea* plot) {
  mark_hertz(painter, plot, plot->y, plot->box.height / 23.0, mark_hertz_up);
}

double series_reach(Series series, double least) {
  double reach = least;
  for (size_t i = 0; i < series.count; ++i) {
    reach = fmax(reach, 1.04 * fabs((double)series.values[i]));
  }
  return reach;
}

static void trace(Painter* painter, const PlotArea* plot, Series series) {
  for (size_t i = 0; i < series.count; ++i) {
    const double x = plot->box.x + plot->box.width * (double)i / (double)(series.count - 1);
    cairo_line_to(painter->cr, x, plot_y(plot, (double)series.values[i]));
  }
}

void plot_line(Painter* painter, const PlotArea* plot, Series series, double thickness,
               Colour colour, double opacity) {
  cairo_save(painter->cr);
  paint_clip(painter, box_inset(plot->box, -1.0, -1.0));
  cairo_set_line_join(painter->cr, CAIRO_LINE_JOIN_BEVEL); // Quicker, and the same to the eye
  trace(painter, plot, series);
  paint_stroke(painter, thickness, colour, opacity);
  cairo_restore(painter->cr);
}

void plot_area(Painter* painter, const PlotArea* plot, Series series, double base, Colour colour,
               double opacity) {
  const double base_y = plot_y(plot, base);
  double reach = 1.0;
  for (size_t i = 0; i < series.count; ++i) {
    reach = fmax(reach, fabs(plot_y(plot, (double)series.values[i]) - base_y));
  }
  cairo_save(painter->cr);
  paint_clip(painter, plot->box);
  paint_fade(painter, colour, base_y, 0.1 * opacity, base_y - reach, opacity);
  cairo_pattern_set_extend(cairo_get_source(painter->cr), CAIRO_EXTEND_REFLECT);
  cairo_move_to(painter->cr, plot->box.x, base_y);
  trace(painter, plot, series);
  cairo_line_to(painter->cr, box_right(plot->box), base_y);
  cairo_fill(painter->cr);
  cairo_restore(painter->cr);
}

void plot_curve(Painter* painter, const PlotArea* plot, Series series, double base, Colour colour) {
  plot_area(painter, plot, series, base, colour, 0.34);
  plot_line(painter, plot, series, 2.0, colour, 1.0);
}

void plot_legend(Painter* painter, const PlotArea* plot, const LegendEntry* entries, size_t count) {
  Box line = title_line(plot);
  while (count-- > 0) {
    box_cut_right(&line, paint_text(painter, line, ALIGN_RIGHT, label_style, entries[count].name));
    paint_disc(painter, box_right(line) - 9.0, box_centre_y(line), 3.5, entries[count].colour, 1.0);
    box_cut_right(&line, 26.0);
  }
}

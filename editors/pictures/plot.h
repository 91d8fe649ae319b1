// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A graph with labelled axes.

#pragma once

#include "draw/ticks.h"
#include "paint/text.h"

typedef struct {
  double low; ///< At the left, or at the bottom
  double high;
  bool is_logarithmic;
} Axis;

typedef struct {
  Box box;
  Axis x;
  Axis y;
} PlotArea;

/// The room around a plot's box for its title and labels.
enum { PLOT_LEFT = 34, PLOT_RIGHT = 24, PLOT_TOP = 30, PLOT_BOTTOM = 26 };

/// The largest plot that fits in `room` with its title and labels.
PlotArea plot_in(Box room, Axis x, Axis y);

static inline Axis linear_axis(double low, double high) {
  return (Axis){low, high, false};
}

static inline Axis logarithmic_axis(double low, double high) {
  return (Axis){low, high, true};
}

/// At a position from 0, the low end, to 1.
double axis_value(Axis axis, double position);

/// A value that is off the axis, or NaN, lands a little outside the box.
double plot_x(const PlotArea* plot, double value);
double plot_y(const PlotArea* plot, double value);

/// `unit` is that of the vertical axis.
void plot_title(Painter* painter, const PlotArea* plot, const char* title, const char* unit);

/// A rule with its label. One without a label is fainter.
void plot_mark_x(Painter* painter, const PlotArea* plot, double value, const char* label);
void plot_mark_y(Painter* painter, const PlotArea* plot, double value, const char* label);

void plot_mark_steps_y(Painter* painter, const PlotArea* plot, double step);
void plot_mark_seconds_x(Painter* painter, const PlotArea* plot);
void plot_rule_seconds_x(Painter* painter, const PlotArea* plot); ///< The same with no labels
void plot_mark_beats_x(Painter* painter, const PlotArea* plot);
void plot_mark_hertz_x(Painter* painter, const PlotArea* plot);
void plot_mark_hertz_y(Painter* painter, const PlotArea* plot);

/// Values at even steps from the plot's left edge to its right.
typedef struct {
  const float* values;
  size_t count;
} Series;

/// How far an axis must reach either way: to `least`, or else a little past the largest value.
double series_reach(Series series, double least);

void plot_line(Painter* painter, const PlotArea* plot, Series series, double thickness,
               Colour colour, double opacity);

/// The area between the series and `base`, which fades towards that.
void plot_area(Painter* painter, const PlotArea* plot, Series series, double base, Colour colour,
               double opacity);

/// The usual look: a line, over its area.
void plot_curve(Painter* painter, const PlotArea* plot, Series series, double base, Colour colour);

typedef struct {
  const char* name;
  Colour colour;
} LegendEntry;

/// At the right end of the title's line.
void plot_legend(Painter* painter, const PlotArea* plot, const LegendEntry* entries, size_t count);

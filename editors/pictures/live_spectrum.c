// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the curve in columns of pixels, and the grid, the numbers and the cursor over it.

#include "pictures/live_spectrum.h"

#include "dsp/base/maths.h"
#include "paint/columns.h"
#include "pictures/figure.h"

#include <stdio.h>

enum { STEP_DB = 20, MAX_RULES = 11, SNAP_POINTS = 8, LAST_POINT = FEED_POINTS - 1 };

typedef struct {
  const AnalysisMessage* message;
  const PlotArea* plot;
  double columns;
} CurveInPixels;

PlotArea live_spectrum_plot(const Scene* scene, const AnalysisMessage* message, Box room) {
  return plot_in(room, logarithmic_axis(CURVE_LOW_HZ, message->high_hz),
                 linear_axis(-scene_value(scene, "range"), 0.0));
}

static int point_at(const PlotArea* plot, double x) {
  return (int)lround(clamp((x - plot->box.x) / plot->box.width, 0.0, 1.0) * LAST_POINT);
}

static double x_of(const PlotArea* plot, int point) {
  return plot->box.x + plot->box.width * point / LAST_POINT;
}

int live_spectrum_cursor(const Scene* scene, const AnalysisMessage* message, const PlotArea* plot) {
  if (!scene->has_pointer || !box_holds(plot->box, scene->pointer_x, scene->pointer_y)) {
    return NO_CURSOR;
  }
  // It snaps to a line that stands clear, and otherwise stays under the pointer.
  const int under = point_at(plot, scene->pointer_x);
  int best = under;
  for (int i = (int)fmax(1.0, under - SNAP_POINTS); i <= under + SNAP_POINTS && i < LAST_POINT;
       ++i) {
    const bool is_crest = message->levels[i] >= message->levels[i - 1] &&
                          message->levels[i] >= message->levels[i + 1];
    best = is_crest && message->levels[i] > message->levels[best] ? i : best;
  }
  return best;
}

Box live_spectrum_readout(const PlotArea* plot) {
  Box line = box_row(plot->box, -25.0, 16.0);
  box_cut_left(&line, 140.0);
  return line;
}

/// `position` counts points.
static double level_at(const AnalysisMessage* message, double position) {
  position = clamp(position, 0.0, LAST_POINT);
  const int before = (int)fmin(position, LAST_POINT - 1);
  const double share = position - before;
  return (1.0 - share) * analysis_message_db(message, before) +
         share * analysis_message_db(message, before + 1);
}

/// The line covers all that the curve passes in the column, so no peak is lost between pixels.
static void find_bands(const void* context, size_t age, ColumnBand bands[MAX_INKS]) {
  const CurveInPixels* const curve = context;
  const double width = LAST_POINT / curve->columns;
  const double right = LAST_POINT - (double)age * width;
  const double ends[] = {level_at(curve->message, right - width), level_at(curve->message, right)};
  double highest = fmax(ends[0], ends[1]);
  double lowest = fmin(ends[0], ends[1]);
  for (int point = (int)ceil(right - width); point < right; ++point) {
    highest = fmax(highest, level_at(curve->message, point));
    lowest = fmin(lowest, level_at(curve->message, point));
  }
  if (highest > curve->plot->y.low) {
    bands[0] = (ColumnBand){plot_y(curve->plot, lowest), box_bottom(curve->plot->box)};
    bands[1] = (ColumnBand){plot_y(curve->plot, highest) - 0.7, bands[0].top + 0.7};
  }
}

static void draw_curve(const Scene* scene, Painter* painter, const AnalysisMessage* message,
                       const PlotArea* plot) {
  double rules[MAX_RULES];
  size_t count = 0;
  for (int db = 0; db >= plot->y.low && count < MAX_RULES; db -= STEP_DB) {
    rules[count++] = fmin(plot_y(plot, db), box_bottom(plot->box) - 0.5);
  }
  const CurveInPixels curve = {message, plot,
                               box_on_pixels(plot->box, painter->scale).width * painter->scale};
  paint_columns(painter, &(Columns){plot->box,
                                    rules,
                                    count,
                                    {{scene->colour, 0.42, 0.1}, {scene->colour, 1.0, 1.0}},
                                    find_bands,
                                    &curve});
  for (int power = 1; power < log10(plot->x.high); ++power) {
    for (int digit = 1; digit < 10 && digit * pow(10.0, power) < plot->x.high; ++digit) {
      const double x = paint_snap(painter, plot_x(plot, digit * pow(10.0, power)));
      paint_box(painter, (Box){x, plot->box.y, 1.0 / painter->scale, plot->box.height}, COLOUR_TEXT,
                digit == 1 ? 0.1 : 0.04);
    }
  }
}

/// For as long as there is room between them.
static void number_harmonics(const Scene* scene, Painter* painter, const AnalysisMessage* message,
                             const PlotArea* plot) {
  const SignalFigures* const figures = &message->figures;
  for (uint32_t order = 2; order < figures->harmonic_count + 2; ++order) {
    const double x = plot_x(plot, order * figures->frequency);
    if (x - plot_x(plot, (order - 1) * figures->frequency) < (order < 10 ? 9.0 : 18.0) ||
        x > box_right(plot->box) - 6.0) {
      break;
    }
    const double y = clamp(plot_y(plot, analysis_message_db(message, point_at(plot, x))),
                           plot->box.y + 24.0, box_bottom(plot->box));
    paint_disc(painter, x, y - 6.0, 2.0, scene_tint(scene, COLOUR_AMBER), 1.0);
    paint_text(painter, box_around(x, y - 17.0, 20.0, 12.0), ALIGN_CENTRE,
               regular(11.0, scene_tint(scene, COLOUR_AMBER)), reading_number(order, 0, "").number);
  }
}

/// On the tone or a harmonic, the frequency is the measured one, which is finer than the picture.
static void draw_readout(Painter* painter, const AnalysisMessage* message, const PlotArea* plot,
                         int cursor) {
  const SignalFigures* const figures = &message->figures;
  double hz = axis_value(plot->x, (double)cursor / LAST_POINT);
  const double order = round(hz / figures->frequency);
  char harmonic[96] = "";
  if (order >= 1.0 && order < figures->harmonic_count + 2 &&
      fabs(plot_x(plot, order * figures->frequency) - x_of(plot, cursor)) < 1.5) {
    hz = order * figures->frequency;
    if (order > 1.0) {
      snprintf(harmonic, sizeof(harmonic), "Harmonic %d: %s    ", (int)order,
               reading_caption(reading_fixed(figures->harmonics[(int)order - 2], 1, "dB")).text);
    }
  }
  char text[320];
  snprintf(text, sizeof(text), "%s%s    %s    %s", harmonic, reading_note(hz).number,
           reading_caption(reading_hz(hz)).text,
           reading_caption(reading_fixed(analysis_message_db(message, cursor), 1, "dBFS")).text);
  paint_text(painter, live_spectrum_readout(plot), ALIGN_RIGHT, bold(11.5, COLOUR_TEXT), text);
}

void live_spectrum_draw(const Scene* scene, Painter* painter, const AnalysisMessage* message,
                        const PlotArea* plot, int cursor) {
  const Box box = plot->box;
  if (paint_reaches(painter, box_row(box, box.height + 8.0, PLOT_BOTTOM))) {
    plot_mark_hertz_x(painter, plot); // Its labels follow the rate, which only the feed tells
  }
  if (paint_reaches(painter, box)) {
    cairo_save(painter->cr);
    paint_clip(painter, box_on_pixels(box, painter->scale));
    draw_curve(scene, painter, message, plot);
    number_harmonics(scene, painter, message, plot);
    if (cursor != NO_CURSOR) {
      paint_rule_down(painter, x_of(plot, cursor), box.y, box.height, COLOUR_DIMMED);
      paint_marker(painter, x_of(plot, cursor), plot_y(plot, analysis_message_db(message, cursor)),
                   scene->colour);
    }
    cairo_restore(painter->cr);
  }
  if (cursor != NO_CURSOR) {
    draw_readout(painter, message, plot, cursor);
  }
}

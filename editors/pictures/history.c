// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A ring of moments, and the columns that show them.

#include "pictures/history.h"

#include "dsp/base/maths.h"
#include "paint/columns.h"

static const double moments_to_a_point = 6.0;

/// Under every lane, so that faint noise leaves the picture at rest.
static const float faintest = (float)(-40.0 - SILENT_DB);

static Moment higher(Moment a, Moment b) {
  return (Moment){fmaxf(a.reduction, b.reduction), fmaxf(a.input, b.input),
                  fmaxf(a.output, b.output), fmaxf(a.loudness, b.loudness)};
}

static void append(History* history, Moment moment) {
  const Moment last = history->moments[(history->count - 1) % HISTORY_MOMENTS];
  history->moments[history->count++ % HISTORY_MOMENTS] = moment;
  const Moment step = {fabsf(moment.reduction - last.reduction), fabsf(moment.input - last.input),
                       fabsf(moment.output - last.output), fabsf(moment.loudness - last.loudness)};
  if (step.reduction + step.input + step.output + step.loudness > 0.0f) {
    history->last_change = history->count;
  }
}

static float if_in_view(float level) {
  return level > faintest ? level : 0.0f;
}

void history_add(History* history, Moment moment, double seconds) {
  moment = (Moment){moment.reduction, if_in_view(moment.input), if_in_view(moment.output),
                    if_in_view(moment.loudness)};
  history->loose = higher(history->loose, moment);
  history->loose_seconds += seconds;
  const long whole = lround(history->loose_seconds / SLICE_SECONDS);
  for (long i = 0; i < whole; ++i) {
    append(history, i == 0 ? history->loose : moment);
    history->loose = (Moment){0};
    history->loose_seconds -= SLICE_SECONDS;
  }
}

/// A whole number, so that scrolling is a copy.
static uint64_t moments_to_a_pixel(double scale) {
  return (uint64_t)fmax(1.0, round(moments_to_a_point / scale));
}

double history_seconds(double width, double scale) {
  return width * scale * (double)moments_to_a_pixel(scale) * SLICE_SECONDS;
}

int history_advance(History* history, double width) {
  const uint64_t before = history->shown;
  history->shown = history->count;
  if (history->scale == 0.0 || history->last_change == 0) {
    return 0;
  }
  const uint64_t step = moments_to_a_pixel(history->scale);
  const uint64_t in_view = step * (uint64_t)(width * history->scale + 4.0);
  const uint64_t pixels = history->shown / step - before / step;
  return before > history->last_change + in_view ? 0 : (int)fmin((double)pixels, HISTORY_MOMENTS);
}

typedef struct {
  const History* history;
  const PlotArea* plot;
} LaneView;

static Moment column_at(const History* history, size_t age) {
  const uint64_t step = moments_to_a_pixel(history->scale);
  const uint64_t columns = history->shown / step;
  Moment highest = {0};
  if (age < columns && history->count - (columns - 1 - age) * step <= HISTORY_MOMENTS) {
    for (uint64_t i = (columns - 1 - age) * step; i < (columns - age) * step; ++i) {
      highest = higher(highest, history->moments[i % HISTORY_MOMENTS]);
    }
  }
  return highest;
}

/// A line's step from the column before.
static ColumnBand line_between(double from, double to, double thickness) {
  return (ColumnBand){fmin(from, to) - 0.5 * thickness, fmax(from, to) + 0.5 * thickness};
}

static double reduction_y(const PlotArea* plot, Moment moment) {
  return plot_y(plot, reduction_height((double)moment.reduction));
}

static double level_y(const PlotArea* plot, float level) {
  return plot_y(plot, SILENT_DB + (double)level);
}

static void find_reduction_bands(const void* context, size_t age, ColumnBand bands[MAX_INKS]) {
  const LaneView* const view = context;
  const double y = reduction_y(view->plot, column_at(view->history, age));
  bands[0] = (ColumnBand){view->plot->box.y, y};
  bands[1] = line_between(reduction_y(view->plot, column_at(view->history, age + 1)), y, 1.25);
}

static void find_level_bands(const void* context, size_t age, ColumnBand bands[MAX_INKS]) {
  const LaneView* const view = context;
  const PlotArea* const plot = view->plot;
  const Moment now = column_at(view->history, age);
  const Moment before = column_at(view->history, age + 1);
  const double output = level_y(plot, now.output);
  bands[0] = (ColumnBand){level_y(plot, now.input), output};
  bands[1] = (ColumnBand){output, box_bottom(plot->box)};
  bands[2] = (ColumnBand){output, fmin(output + 1.0, box_bottom(plot->box))};
  if (now.loudness > 0.0f && before.loudness > 0.0f) {
    bands[3] = line_between(level_y(plot, before.loudness), level_y(plot, now.loudness), 2.0);
  }
}

void history_draw(History* history, Lane lane, Painter* painter, const PlotArea* plot,
                  const double* rules, size_t rule_count, bool is_grey) {
  const Colour reduction = is_grey ? COLOUR_MUTED : COLOUR_REDUCTION;
  const Colour level = is_grey ? COLOUR_MUTED : COLOUR_LEVEL;
  const LaneView view = {history, plot};
  const Columns lanes[LANE_COUNT] = {
      {history_box(plot),
       rules,
       rule_count,
       {{reduction, 0.45, 1.0}, {reduction, 1.0, 1.0}},
       find_reduction_bands,
       &view},
      {history_box(plot),
       rules,
       rule_count,
       {{reduction, 1.0, 0.45}, {level, 0.9, 0.06}, {level, 1.0, 0.5}, {COLOUR_TEXT, 1.0, 1.0}},
       find_level_bands,
       &view},
  };
  history->scale = painter->scale;
  paint_columns(painter, &lanes[lane]);
}

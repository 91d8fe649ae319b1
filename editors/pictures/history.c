// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A ring of readings, and its drawing onto layers that scroll.

#include "pictures/history.h"

#include "dsp/base/maths.h"

#include <string.h>

/// The lines from so many older moments reach into the new columns.
enum { OVERLAP = 3 };

void history_free(History* history) {
  for (int lane = 0; lane < LANE_COUNT; ++lane) {
    layer_free(&history->layers[lane]);
  }
}

static bool add(History* history, Moment moment) {
  const Moment last = history->moments[history->newest];
  if (moment.reduction_db != last.reduction_db || moment.peak != last.peak ||
      moment.loudness != last.loudness) {
    history->unsettled = (history->in_view ? history->in_view : HISTORY_MOMENTS) + OVERLAP;
  }
  history->newest = (history->newest + 1) % HISTORY_MOMENTS;
  history->moments[history->newest] = moment;
  if (history->unsettled == 0) {
    return false;
  }
  --history->unsettled;
  for (int lane = 0; lane < LANE_COUNT; ++lane) {
    ++history->unpainted[lane];
  }
  return true;
}

/// To a tenth of a dB, so that a steady sound comes to rest.
static float higher(float kept, float db) {
  return fmaxf(kept, roundf(10.0f * db) / 10.0f);
}

bool history_advance(History* history, Moment moment, double seconds) {
  const Moment kept = history->pending;
  history->pending = (Moment){higher(kept.reduction_db, moment.reduction_db),
                              higher(kept.peak, moment.peak), higher(0.0f, moment.loudness)};
  if (seconds - history->next_seconds > 1.0) {
    history->next_seconds = seconds; // Nothing is known of a time in which the editor was hidden
  }
  bool has_changed = false;
  const Moment due = history->pending;
  while (history->next_seconds <= seconds) {
    has_changed |= add(history, due);
    history->pending = (Moment){0};
    history->next_seconds += 1.0 / MOMENTS_A_SECOND;
  }
  return has_changed;
}

/// A whole number, so that scrolling is a copy.
static size_t pixels_to_a_moment(double width, double scale) {
  return (size_t)fmax(fmax(1.0, round(2.0 * scale)), ceil(width * scale / (HISTORY_MOMENTS - 8)));
}

double history_seconds(double width, double scale) {
  return width * scale / (double)pixels_to_a_moment(width, scale) / MOMENTS_A_SECOND;
}

static void scroll(const Layer* layer, size_t pixels) {
  cairo_surface_flush(layer->surface);
  unsigned char* const bytes = cairo_image_surface_get_data(layer->surface);
  const size_t count = (size_t)layer->width * (size_t)layer->height;
  if (bytes && pixels < count) {
    memmove(bytes, bytes + 4 * pixels, 4 * (count - pixels)); // What wraps around is drawn over
    cairo_surface_mark_dirty(layer->surface);
  }
}

typedef enum { TRACE_REDUCTION, TRACE_INPUT, TRACE_OUTPUT, TRACE_LOUDNESS } Trace;

/// The newest moments, as they lie on a lane.
typedef struct {
  const History* history;
  const Plot* plot;
  double right;
  double step;
  size_t count;
} Stretch;

static double height_of(Moment moment, Trace trace) {
  switch (trace) {
  case TRACE_REDUCTION:
    return reduction_height((double)moment.reduction_db);
  case TRACE_INPUT:
    return SILENT_DB + (double)(moment.peak + moment.reduction_db);
  case TRACE_OUTPUT:
    return SILENT_DB + (double)moment.peak;
  default:
    return SILENT_DB + (double)moment.loudness;
  }
}

static void follow(Painter* painter, const Stretch* stretch, Trace trace, bool is_backwards) {
  for (size_t i = 0; i < stretch->count; ++i) {
    const size_t age = is_backwards ? stretch->count - 1 - i : i;
    const size_t place = (stretch->history->newest + HISTORY_MOMENTS - age) % HISTORY_MOMENTS;
    cairo_line_to(painter->cr, stretch->right - stretch->step * (double)age,
                  plot_y(stretch->plot, height_of(stretch->history->moments[place], trace)));
  }
}

static void fill_to(Painter* painter, const Stretch* stretch, Trace trace, double y) {
  follow(painter, stretch, trace, false);
  cairo_line_to(painter->cr, stretch->right - stretch->step * (double)(stretch->count - 1), y);
  cairo_line_to(painter->cr, stretch->right, y);
  cairo_fill(painter->cr);
}

static void draw_stretch(Painter* painter, const Stretch* stretch, Lane lane, bool is_grey) {
  const Box box = stretch->plot->box;
  const Colour reduction = is_grey ? COLOUR_MUTED : COLOUR_REDUCTION;
  const Colour level = is_grey ? COLOUR_MUTED : COLOUR_LEVEL;
  if (lane == LANE_REDUCTION) {
    paint_fade(painter, reduction, box.y, 0.1, box_bottom(box), 0.6);
    fill_to(painter, stretch, TRACE_REDUCTION, box.y);
    follow(painter, stretch, TRACE_REDUCTION, false);
    paint_stroke(painter, 1.5, reduction, 1.0);
    return;
  }
  follow(painter, stretch, TRACE_INPUT, false);
  follow(painter, stretch, TRACE_OUTPUT, true);
  paint_fade(painter, reduction, box.y, 0.95, box_centre_y(box), 0.55);
  cairo_fill(painter->cr);
  paint_fade(painter, level, box.y, 0.62, box_bottom(box), 0.03);
  fill_to(painter, stretch, TRACE_OUTPUT, box_bottom(box));
  follow(painter, stretch, TRACE_OUTPUT, false);
  paint_stroke(painter, 1.25, level, 1.0);
  follow(painter, stretch, TRACE_LOUDNESS, false);
  paint_stroke(painter, 2.0, COLOUR_TEXT, 1.0);
}

void history_draw(History* history, Lane lane, Painter* painter, const Plot* plot,
                  const double* rules, bool is_grey) {
  Layer* const layer = &history->layers[lane];
  const double scale = painter->scale;
  const size_t step = pixels_to_a_moment(plot->box.width, scale);
  const Box cover = box_inset(plot->box, 0.0, -1.0);
  const bool is_blank = layer_cover(layer, cover, scale);
  history->in_view = (size_t)layer->width / step + 1;
  size_t fresh = history->unpainted[lane];
  if (is_blank || is_grey != history->was_grey[lane] || fresh > history->in_view) {
    fresh = history->in_view;
  }
  if (fresh > 0) {
    scroll(layer, fresh * step);
    const Stretch stretch = {history, plot, (layer->x + layer->width) / scale, (double)step / scale,
                             fresh + OVERLAP + 1};
    const double width = stretch.step * (double)(fresh + 1);
    Painter own = painter_open(painter, layer);
    paint_clip(&own, (Box){stretch.right - width, cover.y, width, cover.height});
    paint_box(&own, cover, COLOUR_WELL, 1.0);
    for (const double* rule = rules; !isnan(*rule); ++rule) {
      paint_rule_across(&own, cover.x, plot_y(plot, *rule), cover.width, COLOUR_RULE);
    }
    draw_stretch(&own, &stretch, lane, is_grey);
    painter_close(&own);
  }
  history->unpainted[lane] = 0;
  history->was_grey[lane] = is_grey;
  paint_layer(painter, layer);
}

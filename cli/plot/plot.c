// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Feeds the overview while the render runs, and draws it at the end.

#include "plot/plot.h"

#include "plot/overview_page.h"

#include <stdlib.h>

struct Plot {
  const char* title;
  AudioShape shape;
  uint64_t first_frame;
  Sink* sink;
  Overview* overview;
};

Plot* plot_open(const char* path, const char* title, AudioShape shape, uint64_t first_frame,
                Error* error) {
  Plot* const plot = malloc(sizeof(*plot));
  Overview* const overview = overview_new(shape);
  if (!plot || !overview) {
    free(plot);
    overview_free(overview);
    error_no_memory(error);
    return NULL;
  }
  *plot = (Plot){title, shape, first_frame, sink_open(path, error), overview};
  if (!plot->sink) {
    plot_close(plot);
    return NULL;
  }
  return plot;
}

void plot_add(Plot* plot, const float* const* channels, size_t frames) {
  overview_add(plot->overview, channels, frames);
}

bool plot_finish(Plot* plot, Error* error) {
  cairo_t* const cr = picture_new();
  overview_page_draw(cr, plot->overview, plot->title, plot->shape, plot->first_frame);
  return picture_finish(cr, plot->sink, error);
}

void plot_close(Plot* plot) {
  if (plot) {
    overview_free(plot->overview);
    sink_close(plot->sink);
    free(plot);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plot/plot.h"

#include "plot/page.h"
#include "write/sink.h"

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

void plot_add(Plot* plot, const float* left, const float* right, size_t frames) {
  overview_add(plot->overview, left, plot->shape.channels == 2 ? right : left, frames);
}

static cairo_status_t write_bytes(void* sink, const unsigned char* bytes, unsigned int size) {
  sink_write(sink, bytes, size);
  return CAIRO_STATUS_SUCCESS;
}

bool plot_finish(Plot* plot, Error* error) {
  cairo_surface_t* const image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, PAGE_WIDTH, PAGE_HEIGHT);
  cairo_t* const cr = cairo_create(image);
  page_draw(cr, plot->overview, plot->title, plot->shape, plot->first_frame);
  cairo_status_t status = cairo_status(cr);
  if (status == CAIRO_STATUS_SUCCESS) {
    status = cairo_surface_write_to_png_stream(image, write_bytes, plot->sink);
  }
  cairo_destroy(cr);
  cairo_surface_destroy(image);

  if (status != CAIRO_STATUS_SUCCESS) {
    return error_fail(error, "cannot draw the plot: %s", cairo_status_to_string(status));
  }
  return sink_commit(plot->sink, error);
}

void plot_close(Plot* plot) {
  if (plot) {
    overview_free(plot->overview);
    sink_close(plot->sink);
    free(plot);
  }
}

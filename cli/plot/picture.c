// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The page under every plot.

#include "plot/picture.h"

#include "plot/lettering.h"

#include <string.h>

enum { HEADING_Y = 38, TITLE_SIZE = 20, LABEL_SIZE = 14 };

cairo_t* picture_new(void) {
  cairo_surface_t* const image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, PAGE_WIDTH, PAGE_HEIGHT);
  cairo_t* const cr = cairo_create(image);
  cairo_surface_destroy(image);

  // A picture does not know the order of a screen's subpixels.
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_set_font_options(cr, options);
  cairo_font_options_destroy(options);
  cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, LABEL_SIZE);

  pen_fill(cr, (Box){0, 0, PAGE_WIDTH, PAGE_HEIGHT}, COLOUR_PAGE, 1.0);
  return cr;
}

static void draw_title(cairo_t* cr, double x, const char* title, double room) {
  static const char ellipsis[] = "\u2026";
  char text[256 + sizeof(ellipsis)];
  message_escape(text, sizeof(text) - sizeof(ellipsis), title);
  cairo_save(cr);
  cairo_set_font_size(cr, TITLE_SIZE);
  if (lettering_width(cr, text) > room) {
    const size_t kept = lettering_fit(cr, text, room - lettering_width(cr, ellipsis));
    memcpy(text + kept, ellipsis, sizeof(ellipsis));
  }
  pen_colour(cr, COLOUR_TITLE, 1.0);
  pen_text(cr, x, HEADING_Y, ALIGN_LEFT, text);
  cairo_restore(cr);
}

void picture_heading(cairo_t* cr, Box box, const char* title, const char* facts) {
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, box.x + box.width, HEADING_Y + 2.0, ALIGN_RIGHT, facts);
  draw_title(cr, box.x, title, box.width - lettering_width(cr, facts) - 40.0);
}

static cairo_status_t write_bytes(void* sink, const unsigned char* bytes, unsigned int size) {
  sink_write(sink, bytes, size);
  return CAIRO_STATUS_SUCCESS;
}

bool picture_finish(cairo_t* cr, Sink* sink, Error* error) {
  cairo_status_t status = cairo_status(cr);
  if (status == CAIRO_STATUS_SUCCESS) {
    status = cairo_surface_write_to_png_stream(cairo_get_target(cr), write_bytes, sink);
  }
  cairo_destroy(cr);

  if (status != CAIRO_STATUS_SUCCESS) {
    return error_fail(error, "cannot draw the plot: %s", cairo_status_to_string(status));
  }
  return sink_commit(sink, error);
}

bool picture_write(cairo_t* cr, const char* path, Error* error) {
  Sink* const sink = sink_open(path, error);
  if (!sink) {
    cairo_destroy(cr);
    return false;
  }
  const bool done = picture_finish(cr, sink, error);
  sink_close(sink);
  return done;
}

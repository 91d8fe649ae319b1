// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Maps each cell's power to a colour, and draws the scales.

#include "plot/spectrogram.h"

#include "base/counts.h"

#include <math.h>

enum { RANGE_DB = 120, KEY_STEP_DB = 20, KEY_GAP = 18, KEY_WIDTH = 14 };

/// Lightness rises all the way, so that the picture also reads in grey.
static Colour colour_of(double db) {
  static const Colour stops[] = {COLOUR_PANEL, 0x17143a, 0x3b1670, 0x6d1f82, 0xa62e7c,
                                 0xdc4a68,     0xf9825c, 0xfec287, 0xfffbe0};
  const size_t last = COUNT_OF(stops) - 1;
  const double position = fmin(fmax(1.0 + db / RANGE_DB, 0.0), 1.0) * (double)last;
  const size_t below = (size_t)fmin(position, (double)last - 1.0);
  Colour colour = 0;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    const double from = stops[below] >> shift & 0xffU;
    const double to = stops[below + 1] >> shift & 0xffU;
    colour |= (Colour)lround(from + (to - from) * (position - (double)below)) << shift;
  }
  return colour;
}

static void draw_cells(cairo_t* cr, Box box, const Overview* overview) {
  const int slices = (int)overview_slices(overview);
  cairo_surface_t* const image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, slices, STFT_ROWS);
  Colour* const pixels = (void*)cairo_image_surface_get_data(image);
  const int stride = cairo_image_surface_get_stride(image) / (int)sizeof(Colour);
  for (int x = 0; pixels && x < slices; ++x) {
    const OverviewColumn slice = overview_slice(overview, (size_t)x);
    for (int row = 0; row < STFT_ROWS; ++row) {
      const double power = slice.spectra ? (double)slice.power[row] / slice.spectra : 0.0;
      pixels[(STFT_ROWS - 1 - row) * stride + x] = colour_of(10.0 * log10(power));
    }
  }
  cairo_surface_mark_dirty(image);

  cairo_save(cr);
  cairo_translate(cr, box.x, box.y);
  cairo_scale(cr, box.width / slices, box.height / STFT_ROWS);
  cairo_set_source_surface(cr, image, 0.0, 0.0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_rectangle(cr, 0.0, 0.0, slices, STFT_ROWS);
  cairo_fill(cr);
  cairo_restore(cr);
  cairo_surface_destroy(image);
}

static void draw_frequencies(cairo_t* cr, Box box, uint32_t rate) {
  for (uint32_t decade = 10; decade < rate; decade *= 10) {
    for (uint32_t digit = 1; digit < 10; ++digit) {
      const uint32_t hz = digit * decade;
      const double height = stft_height(rate, hz);
      const double y = box.y + (1.0 - height) * (box.height - 1.0);
      if (height < 0.0 || height > 1.0) {
        continue;
      }
      if (digit == 1 || digit == 2 || digit == 5) {
        pen_tick(cr, box, y, hertz_text(hz).text);
      } else {
        pen_rule_across(cr, box.x - 3.0, y, 3.0, 0.5);
      }
    }
  }
  pen_axis_name(cr, box.x - 78.0, box, "Frequency (Hz)");
}

static void draw_key(cairo_t* cr, Box box) {
  const double x = box.x + box.width + KEY_GAP;
  for (int y = 0; y < (int)box.height; ++y) {
    pen_fill(cr, (Box){x, box.y + y, KEY_WIDTH, 1.0}, colour_of(-RANGE_DB * y / box.height), 1.0);
  }
  for (int db = 0; db <= RANGE_DB; db += KEY_STEP_DB) {
    const double y = box.y + (box.height - 1.0) * db / RANGE_DB;
    pen_rule_across(cr, x + KEY_WIDTH, y, 4.0, 0.8);
    pen_colour(cr, COLOUR_LABEL, 1.0);
    pen_text(cr, x + KEY_WIDTH + 8.0, y, ALIGN_LEFT, number_text(-db, 0).text);
  }
  pen_axis_name(cr, x + KEY_WIDTH + 60.0, box, "Level (dBFS)");
}

void spectrogram_draw(cairo_t* cr, Box box, const Overview* overview, uint32_t rate) {
  pen_fill(cr, box, COLOUR_PANEL, 1.0);
  if (overview->frames > 0) {
    draw_cells(cr, box, overview);
  }
  draw_frequencies(cr, box, rate);
  draw_key(cr, box);
}

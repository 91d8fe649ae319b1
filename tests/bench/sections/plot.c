// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A picture of the saws' spectra, one panel for each.

#include "player.h"
#include "plot/pen.h"
#include "sections.h"
#include "table.h"

#include <stdio.h>
#include <stdlib.h>

enum {
  NOTE = 96, // 2093 Hz
  TOP_HZ = 20000,
  DEPTH_DB = 180,
  COLUMNS = 3,
  PANEL_WIDTH = 250,
  PANEL_HEIGHT = 150,
  LEFT = 70,
  TOP = 62,
  STRIDE_X = PANEL_WIDTH + 22,
  STRIDE_Y = PANEL_HEIGHT + 56,
  COLOUR_HARMONIC = 0x6cc7ff,
  COLOUR_STRAY = 0xff8a5c,
};

static double y_of(Box box, double db) {
  return box.y + box.height * fmin(-db / DEPTH_DB, 1.0);
}

static void draw_axes(cairo_t* cr, Box box, bool is_leftmost) {
  pen_fill(cr, box, COLOUR_PANEL, 1.0);
  for (int db = 0; db >= -DEPTH_DB; db -= 60) {
    pen_tick(cr, box, y_of(box, db), is_leftmost ? label("%d dB", db).text : "");
  }
  for (int khz = 5; khz * 1000 < TOP_HZ; khz += 5) {
    const double x = box.x + box.width * khz * 1000.0 / TOP_HZ;
    pen_rule_down(cr, x, box.y + box.height, 5.0, 0.8);
    pen_colour(cr, COLOUR_LABEL, 1.0);
    pen_text(cr, x, box.y + box.height + 14.0, ALIGN_CENTRE, label("%d kHz", khz).text);
  }
}

static void draw_bar(cairo_t* cr, Box box, double x, double db, Colour colour) {
  const double y = round(y_of(box, db));
  pen_fill(cr, (Box){box.x + floor(x), y, 1.0, box.y + box.height - y}, colour, 1.0);
}

/// Each column of pixels shows all the power in its band, in dB of the fundamental.
static void draw_spectrum(cairo_t* cr, Box box, const Spectrum* spectrum, double hz) {
  const double fundamental = spectrum_amplitude(spectrum, hz);
  const double band = TOP_HZ / box.width;
  const double lobe = 10.0 * spectrum->bin_hz;
  for (int x = 0; x < PANEL_WIDTH; ++x) {
    const double low = fmax(x * band, 20.0);
    const double high = (x + 1) * band;
    const double harmonic = hz * fmax(1.0, round(low / hz));
    const double stray = spectrum_band_power(spectrum, low, fmin(high, harmonic - lobe)) +
                         spectrum_band_power(spectrum, fmax(low, harmonic + lobe), high);
    if (harmonic >= low && harmonic < high) {
      draw_bar(cr, box, x, decibels(spectrum_amplitude(spectrum, harmonic) / fundamental),
               COLOUR_HARMONIC);
    } else {
      draw_bar(cr, box, x, decibels(sqrt(stray) / fundamental), COLOUR_STRAY);
    }
  }
}

static void draw_panel(cairo_t* cr, const Candidate* candidate, size_t index) {
  POOL_SCOPE;
  const size_t row = index / COLUMNS;
  const size_t column = index % COLUMNS;
  const Box box = {(double)(LEFT + column * STRIDE_X), (double)(TOP + row * STRIDE_Y), PANEL_WIDTH,
                   PANEL_HEIGHT};
  const Spectrum* const spectrum =
      player_spectrum(player_new(candidate, (Conditions){USUAL_RATE, USUAL_BLOCK, .note = NOTE}));
  const double hz = spectrum_pitch(spectrum, 0.95 * note_hz(NOTE), 1.05 * note_hz(NOTE));
  draw_axes(cr, box, column == 0);
  draw_spectrum(cr, box, spectrum, hz);
  pen_colour(cr, COLOUR_TITLE, 1.0);
  pen_text(cr, box.x, box.y - 12.0, ALIGN_LEFT, index == 0 ? "Oscillade" : candidate->name);
  pen_colour(cr, COLOUR_STRAY, 1.0);
  pen_text(cr, box.x + box.width, box.y - 12.0, ALIGN_RIGHT,
           label("aliasing %.0f dB", spectrum_aliasing(spectrum, hz)).text);
}

void plot_saws(const char* png) {
  const Comparison* const saws = comparison_of("saw");
  const int rows = ((int)comparison_size(saws) + COLUMNS - 1) / COLUMNS;
  cairo_surface_t* const image = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, LEFT + COLUMNS * STRIDE_X, TOP + rows * STRIDE_Y - 22);
  cairo_t* const cr = cairo_create(image);
  pen_colour(cr, COLOUR_PAGE, 1.0);
  cairo_paint(cr);
  cairo_set_antialias(cr, CAIRO_ANTIALIAS_GRAY);
  cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, 14.0);
  pen_colour(cr, COLOUR_TITLE, 1.0);
  pen_text(cr, LEFT, 20.0, ALIGN_LEFT,
           label("A saw of %.0f Hz at 48 kHz: harmonics in blue, all else in orange", note_hz(NOTE))
               .text);
  cairo_set_font_size(cr, 12.0);
  for (size_t index = 0; index < comparison_size(saws); ++index) {
    draw_panel(cr, &saws->candidates[index], index);
  }
  const cairo_status_t status = cairo_surface_write_to_png(image, png);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  if (status != CAIRO_STATUS_SUCCESS) {
    fprintf(stderr, "bench: cannot write %s: %s\n", png, cairo_status_to_string(status));
    exit(STATUS_FAILURE);
  }
}

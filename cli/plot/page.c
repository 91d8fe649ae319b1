// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plot/page.h"

#include "base/counts.h"
#include "base/error.h"
#include "plot/spectrogram.h"
#include "plot/trace.h"
#include "progress/clock_text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LEFT = 104, HEADING_Y = 38, TITLE_SIZE = 20, LABEL_SIZE = 14, MAX_TIME_TICKS = 12 };

const Box page_waveform_box = {LEFT, 70, OVERVIEW_WIDTH, 294};
const Box page_spectrogram_box = {LEFT, 386, OVERVIEW_WIDTH, ANALYSER_ROWS};

/// The width of `text`, or infinity if it is not valid UTF-8, which would spoil `cr` for good.
static double width_of(cairo_t* cr, const char* text) {
  cairo_t* const trial = cairo_create(cairo_get_target(cr));
  cairo_text_extents_t extents;
  cairo_set_scaled_font(trial, cairo_get_scaled_font(cr));
  cairo_text_extents(trial, text, &extents);
  const bool is_valid = cairo_status(trial) == CAIRO_STATUS_SUCCESS;
  cairo_destroy(trial);
  return is_valid ? extents.x_advance : HUGE_VAL;
}

static void draw_title(cairo_t* cr, const char* title, double room) {
  static const char ellipsis[] = "\u2026";
  char text[256 + sizeof(ellipsis)];
  message_escape(text, sizeof(text) - sizeof(ellipsis), title);
  cairo_save(cr);
  cairo_set_font_size(cr, TITLE_SIZE);
  for (size_t length = strlen(text); length > 0 && width_of(cr, text) > room; --length) {
    memcpy(text + length - 1, ellipsis, sizeof(ellipsis));
  }
  pen_colour(cr, COLOUR_TITLE, 1.0);
  pen_text(cr, LEFT, HEADING_Y, ALIGN_LEFT, text);
  cairo_restore(cr);
}

static void draw_heading(cairo_t* cr, const Overview* overview, const char* title, uint32_t rate) {
  const double peak_db = round(200.0 * log10(overview_peak(overview))) / 10.0;
  char peak[32] = "silent";
  if (isfinite(peak_db)) {
    snprintf(peak, sizeof(peak), "peak %s%.1f dBFS", peak_db < 0.0 ? "\u2212" : "", fabs(peak_db));
  }
  char facts[128];
  snprintf(facts, sizeof(facts), "%s  \u00b7  %g kHz  \u00b7  %s",
           clock_text((double)overview->frames / rate, 3).text, rate / 1000.0, peak);
  pen_colour(cr, COLOUR_LABEL, 1.0);
  pen_text(cr, LEFT + OVERVIEW_WIDTH, HEADING_Y + 2.0, ALIGN_RIGHT, facts);
  draw_title(cr, title, OVERVIEW_WIDTH - width_of(cr, facts) - 40.0);
}

/// The least round step, in decimals or on the clock, that is `least_s` or more.
static double time_step(double least_s) {
  static const double on_clock[] = {15, 30, 60, 120, 300, 600, 900, 1800};
  for (size_t i = 0; least_s > 10.0 && i < COUNT_OF(on_clock); ++i) {
    if (on_clock[i] >= least_s) {
      return on_clock[i];
    }
  }
  const double unit = least_s > 10.0 ? 3600.0 : 1.0;
  const double decade = unit * pow(10.0, floor(log10(least_s / unit)));
  static const double digits[] = {1.0, 2.0, 5.0};
  for (size_t i = 0; i < COUNT_OF(digits); ++i) {
    if (digits[i] * decade >= least_s) {
      return digits[i] * decade;
    }
  }
  return 10.0 * decade;
}

static void draw_times(cairo_t* cr, double start_s, double length_s) {
  const Box box = page_spectrogram_box;
  const double foot = box.y + box.height;
  const double step_s = time_step(length_s / MAX_TIME_TICKS);
  const int decimals = (int)fmax(0.0, ceil(-log10(step_s) - 1e-9));
  const double end_s = start_s + length_s;
  const bool is_clock = end_s > 60.0;

  for (int i = 0; i <= MAX_TIME_TICKS; ++i) {
    const double time_s = (ceil(start_s / step_s - 1e-9) + i) * step_s;
    const double share = (time_s - start_s) / length_s;
    if (share > 1.0 + 1e-9) {
      break;
    }
    const double x = box.x + fmin(fabs(share) * box.width + 1e-6, box.width - 1.0);
    ClockText label = clock_text(fabs(time_s), decimals);
    if (!is_clock) {
      snprintf(label.text, sizeof(label.text), "%.*f", decimals, fabs(time_s));
    }
    pen_rule_down(cr, x, page_waveform_box.y, page_waveform_box.height, 0.13);
    pen_rule_down(cr, x, box.y, box.height, 0.13);
    pen_rule_down(cr, x, foot, 6.0, 0.8);
    pen_colour(cr, COLOUR_LABEL, 1.0);
    pen_text(cr, x, foot + 19.0, ALIGN_CENTRE, label.text);
  }
  const char* const clock_name = end_s >= 3600.0 ? "Time (h:mm:ss)" : "Time (m:ss)";
  pen_text(cr, box.x + 0.5 * box.width, foot + 47.0, ALIGN_CENTRE,
           is_clock ? clock_name : "Time (s)");
}

void page_draw(cairo_t* cr, const Overview* overview, const char* title, AudioShape shape,
               uint64_t first_frame) {
  // A picture does not know the order of a screen's subpixels.
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_set_font_options(cr, options);
  cairo_font_options_destroy(options);
  cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cr, LABEL_SIZE);

  pen_fill(cr, (Box){0, 0, PAGE_WIDTH, PAGE_HEIGHT}, COLOUR_PAGE, 1.0);
  draw_heading(cr, overview, title, shape.rate);
  trace_draw(cr, page_waveform_box, overview, shape);
  spectrogram_draw(cr, page_spectrogram_box, overview, shape.rate);
  draw_times(cr, (double)first_frame / shape.rate,
             fmax((double)overview->frames, 1.0) / shape.rate);
}

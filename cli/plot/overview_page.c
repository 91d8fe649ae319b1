// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the heading and the time axis, and places the two panels.

#include "plot/overview_page.h"

#include "base/counts.h"
#include "plot/spectrogram.h"
#include "plot/waveform_panel.h"
#include "progress/clock_text.h"

#include <math.h>
#include <stdio.h>

enum { LEFT = 104, MAX_TIME_TICKS = 12 };

const Box overview_waveform_box = {LEFT, 70, OVERVIEW_WIDTH, 294};
const Box overview_spectrogram_box = {LEFT, 386, OVERVIEW_WIDTH, STFT_ROWS};

static void draw_heading(cairo_t* cr, const Overview* overview, const char* title, uint32_t rate) {
  const double peak_db = 20.0 * log10(overview_peak(overview));
  char peak[48] = "silent";
  if (isfinite(peak_db)) {
    snprintf(peak, sizeof(peak), "peak %s dBFS", number_text(peak_db, 1).text);
  }
  char facts[160];
  snprintf(facts, sizeof(facts), "%s  \u00b7  %g kHz  \u00b7  %s",
           clock_text((double)overview->frames / rate, 3).text, rate / 1000.0, peak);
  picture_heading(cr, overview_waveform_box, title, facts);
}

/// The least round step, in decimals or on the clock, that is `min_s` or more.
static double time_step(double min_s) {
  static const double on_clock[] = {15, 30, 60, 120, 300, 600, 900, 1800};
  for (size_t i = 0; min_s > 10.0 && i < COUNT_OF(on_clock); ++i) {
    if (on_clock[i] >= min_s) {
      return on_clock[i];
    }
  }
  const double unit = min_s > 10.0 ? 3600.0 : 1.0;
  return unit * round_step(min_s / unit);
}

static void draw_times(cairo_t* cr, double start_s, double length_s) {
  const Box box = overview_spectrogram_box;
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
    pen_rule_down(cr, x, overview_waveform_box.y, overview_waveform_box.height, 0.13);
    pen_tick_below(cr, box, x, label.text);
  }
  const char* const clock_name = end_s >= 3600.0 ? "Time (h:mm:ss)" : "Time (m:ss)";
  pen_axis_name_below(cr, box, is_clock ? clock_name : "Time (s)");
}

void overview_page_draw(cairo_t* cr, const Overview* overview, const char* title, AudioShape shape,
                        uint64_t first_frame) {
  draw_heading(cr, overview, title, shape.rate);
  waveform_panel_draw(cr, overview_waveform_box, overview, shape);
  spectrogram_draw(cr, overview_spectrogram_box, overview, shape.rate);
  draw_times(cr, (double)first_frame / shape.rate,
             fmax((double)overview->frames, 1.0) / shape.rate);
}

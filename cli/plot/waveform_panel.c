// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Draws the bands between each slice's lows and highs.

#include "plot/waveform_panel.h"

#include "base/counts.h"

#include <math.h>
#include <stdio.h>

enum { LANE_GAP = 14, NARROW_GAP = 4, HEADROOM = 9, COLOUR_OVER = 0xff5468 };

typedef struct {
  double low[OVERVIEW_WIDTH];
  double high[OVERVIEW_WIDTH];
  size_t count;
} WaveformOutline;

/// A round amplitude that holds the peak, so that a quiet render still fills its lane.
static double range_for(double peak) {
  static const double steps[] = {1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0};
  const double wanted = peak > 1e-9 ? peak * (1.0 - 1e-6) : 1.0;
  const double decade = pow(10.0, floor(log10(wanted)));
  size_t i = 0;
  while (i + 1 < COUNT_OF(steps) && steps[i] * decade < wanted) {
    ++i;
  }
  return steps[i] * decade;
}

static double y_of(Box lane, double range, double amplitude) {
  return lane.y + 0.5 * lane.height -
         amplitude / range * (0.5 * lane.height - fmin(HEADROOM, lane.height / 14.0));
}

/// Out along the highs and back along the lows. Where they meet, the stroke is the curve itself.
static void draw_band(cairo_t* cr, Box lane, double range, const WaveformOutline* band) {
  const double step = lane.width / (double)band->count;
  for (size_t i = 0; i < band->count; ++i) {
    cairo_line_to(cr, lane.x + ((double)i + 0.5) * step, y_of(lane, range, band->high[i]));
  }
  for (size_t i = band->count; i-- > 0;) {
    cairo_line_to(cr, lane.x + ((double)i + 0.5) * step, y_of(lane, range, band->low[i]));
  }
  cairo_set_line_width(cr, 1.2);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_fill_preserve(cr);
  cairo_stroke(cr);
}

static void draw_peaks(cairo_t* cr, Box lane, double range, const Overview* overview,
                       size_t channel, Colour colour) {
  WaveformOutline band = {.count = overview_slices(overview)};
  for (size_t i = 0; i < band.count; ++i) {
    const Extent extent = overview_slice(overview, i).channels[channel];
    band.low[i] = (double)extent.low;
    band.high[i] = (double)extent.high;
  }
  pen_colour(cr, colour, 1.0);
  draw_band(cr, lane, range, &band);

  const double full_scale_y = y_of(lane, range, 1.0);
  if (range > 1.0) {
    cairo_save(cr);
    cairo_rectangle(cr, lane.x, lane.y, lane.width, full_scale_y - lane.y);
    cairo_rectangle(cr, lane.x, y_of(lane, range, -1.0), lane.width, full_scale_y - lane.y);
    cairo_clip(cr);
    pen_colour(cr, COLOUR_OVER, 1.0);
    draw_band(cr, lane, range, &band);
    cairo_restore(cr);
  }
}

static void draw_rms(cairo_t* cr, Box lane, double range, const Overview* overview, size_t channel,
                     Colour colour) {
  WaveformOutline band = {.count = overview_slices(overview)};
  for (size_t i = 0; i < band.count; ++i) {
    const OverviewColumn slice = overview_slice(overview, i);
    const Extent extent = slice.channels[channel];
    const double rms = sqrt(extent.energy / (double)slice.frames);
    band.low[i] = fmax(-rms, (double)extent.low);
    band.high[i] = fmin(rms, (double)extent.high);
  }
  pen_colour(cr, colour, 1.0);
  draw_band(cr, lane, range, &band);
}

/// Of the five marks from the top down, it draws the first few.
static void draw_scale(cairo_t* cr, Box lane, double range, int marks) {
  pen_fill(cr, lane, COLOUR_PANEL, 1.0);
  for (int half = 3 - marks; half <= 2; ++half) {
    char label[32];
    snprintf(label, sizeof(label), "%s%g", half < 0 ? "\u2212" : "", fabs(0.5 * half * range));
    pen_tick(cr, lane, y_of(lane, range, 0.5 * half * range), label);
  }
}

void waveform_panel_draw(cairo_t* cr, Box box, const Overview* overview, AudioShape shape) {
  // An RMS level means little over less than a few milliseconds.
  const bool shows_rms = overview->frames / OVERVIEW_WIDTH >= shape.rate / 200;
  const double range = range_for(overview_peak(overview));
  const bool is_surround = shape.channels > 2;
  const double gap = is_surround ? NARROW_GAP : LANE_GAP;
  const double height = (box.height + gap) / shape.channels - gap;
  for (uint32_t c = 0; c < shape.channels; ++c) {
    const Box lane = {box.x, box.y + (double)c * (height + gap), box.width, height};
    const ChannelLook* const look = &channel_looks[c % 2];
    draw_scale(cr, lane, range, is_surround ? 1 : 5);
    draw_peaks(cr, lane, range, overview, c, look->faint);
    if (shows_rms) {
      draw_rms(cr, lane, range, overview, c, look->strong);
    }
    pen_colour(cr, look->strong, 1.0);
    pen_text(cr, lane.x + lane.width + 18.0, lane.y + 0.5 * lane.height, ALIGN_LEFT,
             is_surround           ? speaker_name(shape_speaker(shape, c))
             : shape.channels == 1 ? "Mono"
                                   : look->name);
  }
  pen_axis_name(cr, box.x - 78.0, box, "Amplitude");
}

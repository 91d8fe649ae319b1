// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Noise: its spectrum, and a cloud of samples that shows the stereo width and the distribution.

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/noise_spectrum.h"

static const Colour tints[COLOR_COUNT] = {COLOUR_TEXT, 0xFF8FB8, 0xD49B66, 0x62A8FF, 0xB88CFF};

static void draw_cloud(const NoisePreview* preview, Painter* painter, Box room, Colour colour) {
  enum { STRIDE = 8 };
  const PlotArea plot = plot_in(room, linear_axis(-2.5, 2.5), linear_axis(-2.5, 2.5));
  plot_title(painter, &plot, "Samples", "right against left");
  plot_mark_steps_y(painter, &plot, 1.0);
  for (int i = -2; i <= 2; ++i) {
    plot_mark_x(painter, &plot, i, reading_signed(reading_number(i, 0, "")).number);
  }
  for (size_t i = 0; i < NOISE_FRAMES; i += STRIDE) {
    const double x = plot_x(&plot, (double)preview->sides[0][i]);
    const double y = plot_y(&plot, (double)preview->sides[1][i]);
    if (box_holds(plot.box, x, y)) {
      paint_box(painter, (Box){x - 0.5, y - 0.5, 1.25, 1.25}, colour, 0.55);
    }
  }
}

static void paint_band(const Scene* scene, Painter* painter, BandLimits limits) {
  const Box box = head_figure(scene, 3);
  if (limits.low_hz > 0.0 && limits.high_hz > 0.0) {
    paint_figure(painter, box, "Bandwidth",
                 reading_number(log2(limits.high_hz / limits.low_hz), 1, "octaves"), COLOUR_TEXT);
  } else if (limits.low_hz > 0.0 || limits.high_hz > 0.0) {
    paint_figure(painter, box, limits.low_hz > 0.0 ? "Above" : "Below",
                 reading_hz(limits.low_hz + limits.high_hz), COLOUR_TEXT);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const NoiseSettings settings = {
      (Color)scene_value(scene, "color"), scene_value(scene, "distribution") > 0.0,
      (float)scene_value(scene, "stereo"),
      band_limits(scene_value(scene, "low"), scene_value(scene, "high"))};
  const double level = scene_value(scene, "level");
  const Colour colour = scene_tint(scene, tints[settings.color]);
  paint_figure(
      painter, head_figure(scene, 0), "Slope",
      reading_signed(reading_number(3.0 * color_exponent(settings.color), 0, "dB an octave")),
      colour);
  if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 1);
  } else {
    paint_figure(painter, head_figure(scene, 1), "RMS",
                 reading_level(level + gain_to_db(M_SQRT1_2), "dBFS"), COLOUR_TEXT);
  }
  paint_figure(painter, head_figure(scene, 2), "Correlation",
               reading_number(1.0 - (double)settings.stereo, 2, ""), COLOUR_TEXT);
  paint_band(scene, painter, settings.limits);

  NoisePreview* const preview = noise_preview_new(settings, (uint64_t)scene_value(scene, "seed"));
  if (preview) {
    Box body = scene_body(scene);
    draw_cloud(preview, painter, box_cut_right(&body, fmin(body.height + 2.0, 0.4 * body.width)),
               colour);
    noise_preview_draw_spectrum(preview, painter, body, level, colour);
    memory_free(preview);
  }
}

static void draw_icon(Painter* painter, Box box, int choice, Colour colour) {
  enum { BARS = 6 };
  const double rise = 0.215 * color_exponent((Color)choice);
  for (int i = 0; i < BARS; ++i) {
    const double height = box.height * (0.6 + rise * (2.0 * i / (BARS - 1) - 1.0));
    paint_rounded(painter, (Box){box.x - 1.0 + 6.0 * i, box_bottom(box) - height, 4.0, height}, 1.0,
                  colour_mix(COLOUR_PAGE, tints[choice], colour == COLOUR_MUTED ? 0.55 : 1.0));
  }
}

const Panel noise_panel = {
    .colour = 0xFF8FB8,
    .layout = "color* | low high | distribution stereo seed" PLAYING_ROW,
    .draw = draw,
    .draw_icon = draw_icon,
    .idle_rules = {{"fade", if_never_gated}},
};

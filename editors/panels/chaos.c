// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Chaos: the sound's orbit and its wave, and the voices' places in the stereo field.

#include "dsp/chaos/chaos.h"
#include "dsp/base/memory.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/wave.h"

/// The orbit is the same at any pitch, so the picture is taken at one that is quick to run.
enum { CYCLE = 256, SETTLING = 12 * CYCLE, ORBITS = 24, FRAMES = SETTLING + ORBITS * CYCLE };

typedef struct {
  Chaos chaos;
  ALIGNED float sides[2][FRAMES];
} ChaosPreview;

static void render(ChaosPreview* preview, const Scene* scene, uint32_t voices) {
  const ChaosSettings settings = {
      .hz = PICTURE_RATE / CYCLE,
      .interval_semitones = scene_value(scene, "interval"),
      .asymmetry = scene_value(scene, "asymmetry"),
      .wobble = scene_value(scene, "wobble"),
      .spread = scene_value(scene, "spread"),
      .drive = (float)scene_value(scene, "drive"),
      .voices = voices,
      .lock = scene_value(scene, "lock") > 0.0,
  };
  chaos_start(&preview->chaos, &settings, (uint64_t)scene_value(scene, "seed"));
  for (size_t done = 0; done < FRAMES; done += CHUNK) {
    chaos_render(&preview->chaos, preview->sides[0] + done, preview->sides[1] + done, CHUNK);
  }
}

static double reach_of(const ChaosPreview* preview) {
  const Series left = {preview->sides[0] + SETTLING - CYCLE, FRAMES - SETTLING + CYCLE};
  const Series right = {preview->sides[1] + SETTLING - CYCLE, left.count};
  return fmax(series_reach(left, 1.4), series_reach(right, 1.4));
}

/// Each sample against the one a quarter of a cycle before it, where a sine would be a circle.
static void draw_orbit(const ChaosPreview* preview, Painter* painter, Box room, Colour colour) {
  const Axis axis = linear_axis(-reach_of(preview), reach_of(preview));
  const PlotArea plot = plot_in(room, axis, axis);
  plot_title(painter, &plot, "Orbit", "against 1/4 cycle ago");
  plot_mark_steps_y(painter, &plot, 1.0);
  for (int i = -1; i <= 1; ++i) {
    plot_mark_x(painter, &plot, i, reading_signed(reading_number(i, 0, "")).number);
  }
  for (size_t orbit = 0; orbit < ORBITS; ++orbit) {
    const float* const first = preview->sides[0] + SETTLING + orbit * CYCLE - 1;
    for (const float* at = first; at <= first + CYCLE; at += 4) {
      cairo_line_to(painter->cr, plot_x(&plot, (double)at[-CYCLE / 4]), plot_y(&plot, (double)*at));
    }
    paint_stroke(painter, 1.0, colour, 0.15 + 0.7 * pow((double)orbit / ORBITS, 2.0));
  }
}

static void draw_sound(const Scene* scene, const ChaosPreview* preview, Painter* painter,
                       Box room) {
  enum { CYCLES = 4, COUNT = CYCLES * CYCLE };
  const Series left = {preview->sides[0] + FRAMES - COUNT, COUNT};
  const Series right = {preview->sides[1] + FRAMES - COUNT, COUNT};
  const PlotArea plot =
      wave_plot(painter, room, CYCLES / scene_value(scene, "freq"), reach_of(preview));
  const LegendEntry legend[] = {{"Left", scene->colour}, {"Right", COLOUR_LABEL}};
  plot_legend(painter, &plot, legend, 2);
  plot_line(painter, &plot, right, 1.25, legend[1].colour, 0.7);
  plot_curve(painter, &plot, left, 0.0, legend[0].colour);
}

static void draw_voices(const Scene* scene, const SpreadLayout* layout, Painter* painter,
                        Box room) {
  const PlotArea plot = plot_in(room, linear_axis(-1.0, 1.0), linear_axis(-28.0, 28.0));
  plot_title(painter, &plot, "Voices", "semitones");
  plot_mark_steps_y(painter, &plot, 12.0);
  plot_mark_x(painter, &plot, -0.8, "Left");
  plot_mark_x(painter, &plot, 0.0, "Centre");
  plot_mark_x(painter, &plot, 0.8, "Right");
  for (uint32_t voice = 0; voice < layout->settings.voices; ++voice) {
    const double left = pow((double)layout->taps[voice][0].gain, 2.0);
    const double right = pow((double)layout->taps[voice][1].gain, 2.0);
    const double x = plot_x(&plot, (right - left) / (right + left));
    const double y = plot_y(&plot, voice % 2 ? scene_value(scene, "interval") : 0.0);
    paint_disc(painter, x, y, 11.0, scene->colour, 0.2);
    paint_disc(painter, x, y, 5.0, scene->colour, 1.0);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const double hz = scene_value(scene, "freq");
  const uint32_t voices = (uint32_t)scene_value(scene, "voices");
  const double interval = scene_value(scene, "interval");
  const bool has_keys = if_played_by_keys(scene) != NULL;
  paint_figure(painter, head_figure(scene, 0), "Note",
               has_keys ? reading_text("Keys", "") : reading_note(hz), scene->colour);
  paint_figure(painter, head_figure(scene, 1), has_keys ? "Drawn at" : "Mean period",
               has_keys ? reading_note(hz) : reading_seconds(1.0 / hz), COLOUR_TEXT);
  if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 3);
  }
  if (voices > 1 && interval != 0.0) {
    paint_figure(painter, head_figure(scene, 2), "Every second voice",
                 has_keys ? reading_of(description_control(scene->plugin, "interval"), interval)
                          : reading_note(hz * exp2(interval / 12.0)),
                 COLOUR_TEXT);
  }
  ChaosPreview* const preview = memory_new(sizeof(*preview));
  if (preview && chaos_init(&preview->chaos, PICTURE_RATE, cpu_best_path())) {
    Box body = scene_body(scene);
    const double side = fmin(body.height + 2.0, 0.29 * body.width);
    render(preview, scene, voices);
    draw_orbit(preview, painter, box_cut_left(&body, side), scene->colour);
    draw_voices(scene, &preview->chaos.spread.layout, painter, box_cut_right(&body, side));
    draw_sound(scene, preview, painter, body);
  }
  if (preview) {
    chaos_free(&preview->chaos);
  }
  memory_free(preview);
}

static const char* if_one_voice(const Scene* scene) {
  return scene_value(scene, "voices") < 2.0 ? "No effect on a single voice." : NULL;
}

const Panel chaos_panel = {
    .colour = 0xFF8080,
    .layout = "freq* lock/seed | asymmetry wobble drive | voices interval spread" PLAYING_ROW,
    .draw = draw,
    .idle_rules = {{"interval spread", if_one_voice},
                   {"freq", if_played_by_keys},
                   {"fade", if_never_gated}},
};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The burst: one of them close up, and their places in time.

#include "dsp/base/transport.h"
#include "dsp/burst/train.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/wave.h"

enum { POINTS = 1601, PERIODS = 3 };

/// More would blur, and so only the outline is drawn.
static const double max_cycles = 64.0;

static BurstPlan plan_of(const Scene* scene) {
  const double beats = scene_value(scene, "beats");
  return (BurstPlan){scene_value(scene, "freq"), scene_value(scene, "cycles"),
                     beats > 0.0 ? beats * 60.0 / DEFAULT_BPM : scene_value(scene, "period"),
                     (BurstWindow)scene_value(scene, "window")};
}

static void draw_burst(const BurstPlan* plan, Painter* painter, Box room, Colour colour) {
  const double span = 1.1;
  const double cycles = burst_seconds(plan) * plan->hz;
  const PlotArea plot = wave_plot(painter, room, span * burst_seconds(plan), 1.15);
  float outline[2][POINTS];
  float wave[POINTS];
  for (int i = 0; i < POINTS; ++i) {
    const double position = span * i / (POINTS - 1.0);
    outline[0][i] = (float)burst_window_at(plan->window, position);
    outline[1][i] = -outline[0][i];
    wave[i] = outline[0][i] * (float)sin(2.0 * M_PI * cycles * position);
  }
  for (int side = 0; side < 2; ++side) {
    const Series series = {outline[side], POINTS};
    if (cycles > max_cycles) {
      plot_curve(painter, &plot, series, 0.0, colour);
    } else {
      plot_line(painter, &plot, series, 1.0, colour, 0.35);
    }
  }
  if (cycles <= max_cycles) {
    plot_curve(painter, &plot, (Series){wave, POINTS}, 0.0, colour);
  }
}

static void draw_pace(const Scene* scene, const BurstPlan* plan, Painter* painter, Box room) {
  const double period = if_in_beats(scene) ? scene_value(scene, "beats") : plan->period_seconds;
  const PlotArea plot = plot_in(room, linear_axis(0.0, PERIODS * period), linear_axis(-1.15, 1.15));
  plot_title(painter, &plot, "Three periods", "");
  (if_in_beats(scene) ? plot_mark_beats_x : plot_mark_seconds_x)(painter, &plot);
  plot_mark_y(painter, &plot, 0.0, NULL);
  const double width = plot.box.width / PERIODS * burst_seconds(plan) / plan->period_seconds;
  const int columns = (int)fmax(width, 2.0);
  for (int burst = 0; burst < PERIODS; ++burst) {
    for (int i = 0; i < columns; ++i) {
      const double gain = columns > 2 ? burst_window_at(plan->window, (i + 0.5) / columns) : 1.0;
      const double top = plot_y(&plot, gain);
      paint_box(painter,
                (Box){plot_x(&plot, burst * period) + i, top, 1.0, plot_y(&plot, -gain) - top},
                scene->colour, 0.75);
    }
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const BurstPlan plan = plan_of(scene);
  const double seconds = burst_seconds(&plan);
  paint_figure(painter, head_figure(scene, 0), "Length", reading_seconds(seconds), scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Note", reading_note(plan.hz), COLOUR_TEXT);
  paint_figure(painter, head_figure(scene, 2), if_in_beats(scene) ? "Duty at 120 bpm" : "Duty",
               reading_number(100.0 * seconds / plan.period_seconds, 2, "%"), COLOUR_TEXT);
  if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 3);
  }
  Box body = scene_body(scene);
  draw_pace(scene, &plan, painter, box_cut_right(&body, 0.36 * body.width));
  draw_burst(&plan, painter, body, scene->colour);
}

const Panel burst_panel = {
    .colour = 0xFFD45C,
    .layout = "freq* cycles* | window | period beats offset || sync fade" MIXING_CARD,
    .draw = draw,
    .idle_rules = {{"period", if_in_beats}, {"fade", if_never_gated}},
};

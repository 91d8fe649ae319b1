// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiters: the history and the meters, with the figures that a glance should tell.

#include "panels/panels.h"
#include "pictures/dynamics.h"
#include "pictures/figure.h"

enum { REDUCTION, MAX_REDUCTION, HIGHEST_PEAK, LATENCY, FIGURES };

typedef struct {
  Dynamics dynamics;
  Reading figures[FIGURES];
  double reduction; ///< The most since its figure was last due
} LimiterView;

static void advance(Scene* scene) {
  LimiterView* const view = scene->state;
  dynamics_advance(scene);
  view->reduction = fmax(view->reduction, scene_highest(scene, "reduction"));
  const Reading readings[FIGURES] = {
      reading_level(view->reduction, "dB"),
      reading_level(scene_value(scene, "max_reduction"), "dB"),
      reading_signed(reading_level(scene_value(scene, "max_peak"), "dBFS")),
      reading_number(scene_value(scene, "latency"), 0, "samples"),
  };
  for (int i = 0; i < FIGURES; ++i) {
    figure_update(scene, dynamics_figure(scene, i, FIGURES), &view->figures[i], readings[i]);
  }
  if (scene->figures_are_due) {
    view->reduction = 0.0;
  }
}

static void draw_live(const Scene* scene, Painter* painter) {
  static const char* const captions[FIGURES] = {"Gain reduction", "Most reduction", "Highest peak",
                                                "Latency"};
  const LimiterView* const view = scene->state;
  dynamics_draw_live(scene, painter);
  for (int i = 0; i < FIGURES; ++i) {
    paint_figure(painter, dynamics_figure(scene, i, FIGURES), captions[i], view->figures[i],
                 i == REDUCTION ? scene->colour : COLOUR_TEXT);
  }
}

static void advance_mono(Scene* scene) {
  dynamics_feed_from_ports(scene);
  advance(scene);
}

#define LIMITER_PANEL                                                                              \
  .state_size = sizeof(LimiterView), .draw = dynamics_draw, .draw_live = draw_live,                \
  .grips = dynamics_grips, .click = "reset",                                                       \
  .click_help = "Drag the ceiling to move it. Click elsewhere to clear the highest figures."

#define LINKED_LIMITER_PANEL                                                                       \
  .layout = "gain* ceiling* | release lookahead link | mode true_peak/reset",                      \
  .feed = dynamics_feed, .advance = advance, LIMITER_PANEL

const Panel limiter_panel = {.colour = COLOUR_AMBER, LINKED_LIMITER_PANEL};
const Panel limiter_surround_panel = {.colour = 0xFFA45C, LINKED_LIMITER_PANEL};

const Panel limiter_mono_panel = {
    .colour = 0xFFCF9E,
    .layout = "gain* ceiling* | release lookahead | mode true_peak/reset",
    .advance = advance_mono,
    LIMITER_PANEL,
};

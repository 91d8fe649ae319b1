// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter: the limiters' picture with loudness, and a button that meets the target.

#include "dsp/base/maths.h"
#include "panels/panels.h"
#include "pictures/dynamics.h"
#include "pictures/figure.h"

enum { INTEGRATED, RANGE, TRUE_PEAK, SHORT_TERM, MAX_REDUCTION, FIGURES };

typedef struct {
  Dynamics dynamics;
  Reading figures[FIGURES];
} MasteringView;

static bool has_measured(const Scene* scene) {
  return scene_value(scene, "integrated") > SILENT_DB;
}

static void advance(Scene* scene) {
  MasteringView* const view = scene->state;
  dynamics_advance(scene);
  const Reading readings[FIGURES] = {
      reading_level(scene_value(scene, "integrated"), "LUFS"),
      reading_level(has_measured(scene) ? scene_value(scene, "range") : SILENT_DB, "LU"),
      reading_signed(reading_level(scene_value(scene, "max_peak"), "dBTP")),
      reading_level(scene_value(scene, "short_term"), "LUFS"),
      reading_level(scene_value(scene, "max_reduction"), "dB"),
  };
  for (int i = 0; i < FIGURES; ++i) {
    figure_update(scene, dynamics_figure(scene, i, FIGURES), &view->figures[i], readings[i]);
  }
}

static void draw_live(const Scene* scene, Painter* painter) {
  static const char* const captions[FIGURES] = {"Integrated", "Range", "True peak", "Short-term",
                                                "Most reduction"};
  const MasteringView* const view = scene->state;
  dynamics_draw_live(scene, painter);
  for (int i = 0; i < FIGURES; ++i) {
    paint_figure(painter, dynamics_figure(scene, i, FIGURES), captions[i], view->figures[i],
                 i == INTEGRATED ? scene->colour : COLOUR_TEXT);
  }
}

static size_t meet_target(Scene* scene, ActionSetting settings[MAX_ACTION_SETTINGS]) {
  settings[0] = (ActionSetting){"gain", round(10.0 * scene_value(scene, "target_gain")) / 10.0};
  settings[1] = (ActionSetting){"reset", 1.0};
  return 2;
}

static const char* why_not_to_meet(const Scene* scene) {
  if (scene->is_bypassed) {
    return "No effect while the plugin is bypassed.";
  }
  // Until the reset is through, the reading is still that of the old gain.
  if (!has_measured(scene) || scene_value(scene, "reset") > 0.0) {
    return "Play the piece first. Once the host's transport has rolled, only rolling time counts.";
  }
  const double max_gain = description_control(scene->plugin, "target_gain")->maximum;
  return scene_value(scene, "target_gain") < max_gain
             ? NULL
             : "No gain makes this piece so loud. Lower the target, or raise the ceiling.";
}

static const Action action = {
    "Meet target",
    "Sets the input gain that brings what you have played to the target, limiting included, and "
    "resets the meters.",
    meet_target,
    why_not_to_meet,
};

const Panel mastering_panel = {
    .colour = COLOUR_LEVEL,
    .layout = "gain* ceiling* character* | style link dc_filter unity/delta | target action/reset",
    .action = &action,
    .state_size = sizeof(MasteringView),
    .feed = dynamics_feed,
    .draw = dynamics_draw,
    .advance = advance,
    .draw_live = draw_live,
    .grips = dynamics_grips,
    .click_help = "Drag the ceiling or the target.",
};

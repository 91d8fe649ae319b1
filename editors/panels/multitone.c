// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The multitone: each tone at its level, with handles on the outer two.

#include "dsp/base/memory.h"
#include "dsp/multitone/crest_search.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/plot.h"

static const double lowest_db = -96.0;

/// The search takes milliseconds, so its result is kept while other controls move.
typedef struct {
  MultitoneSettings settings;
  ToneSet set;
} MultitoneView;

static const ToneSet* tones_of(const Scene* scene) {
  MultitoneView* const view = scene->state;
  const MultitoneSettings settings = {(uint32_t)scene_value(scene, "tones"),
                                      scene_value(scene, "low"), scene_value(scene, "high"),
                                      scene_value(scene, "tilt")};
  if (!multitone_settings_equal(&settings, &view->settings)) {
    view->settings = settings;
    view->set = tone_set_new(&settings, HUGE_VAL);
    CrestSearch* const search = memory_new(sizeof(CrestSearch));
    if (search) {
      crest_search_begin(search, &view->set, cpu_best_path());
      crest_search_finish(search);
      view->set = search->set;
      memory_free(search);
    }
  }
  return &view->set;
}

static PlotArea plot_of(const Scene* scene, const ToneSet* set) {
  return plot_in(scene_body(scene),
                 logarithmic_axis(set->hz[0] < 10 ? 1.0 : 10.0,
                                  set->hz[set->count - 1] > 30000 ? 100000.0 : 30000.0),
                 linear_axis(lowest_db, 0.0));
}

static double tone_db(const Scene* scene, const ToneSet* set, uint32_t tone) {
  return scene_value(scene, "level") + gain_to_db((double)set->gains[tone]);
}

static double tone_y(const Scene* scene, const PlotArea* plot, const ToneSet* set, uint32_t tone) {
  return plot_y(plot, fmax(tone_db(scene, set, tone), lowest_db));
}

static void draw(const Scene* scene, Painter* painter) {
  const ToneSet* const set = tones_of(scene);
  const double rms_db = gain_to_db(tone_set_rms(set));
  paint_figure(painter, head_figure(scene, 0), "Crest factor", reading_level(-rms_db, "dB"),
               scene->colour);
  if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 1);
  } else {
    paint_figure(painter, head_figure(scene, 1), "RMS",
                 reading_level(scene_value(scene, "level") + rms_db, "dBFS"), COLOUR_TEXT);
  }
  paint_figure(painter, head_figure(scene, 2), "Lowest tone",
               reading_level(tone_db(scene, set, 0), "dBFS"), COLOUR_TEXT);
  paint_figure(painter, head_figure(scene, 3), "Highest tone",
               reading_level(tone_db(scene, set, set->count - 1), "dBFS"), COLOUR_TEXT);

  const PlotArea plot = plot_of(scene, set);
  plot_title(painter, &plot, "Tones", "dBFS");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 24.0);
  for (uint32_t k = 0; k < set->count; ++k) {
    const double x = paint_snap(painter, plot_x(&plot, set->hz[k]));
    const double y = tone_y(scene, &plot, set, k);
    paint_box(painter, (Box){x - 1.0, y, 2.0, box_bottom(plot.box) - y},
              colour_mix(COLOUR_WELL, scene->colour, 0.75), 1.0);
    paint_disc(painter, x, y, 3.0, scene->colour, 1.0);
  }
}

static size_t grips(const Scene* scene, Grip found[MAX_GRIPS]) {
  static const char* const symbols[] = {"low", "high"};
  const ToneSet* const set = tones_of(scene);
  const PlotArea plot = plot_of(scene, set);
  const bool are_swapped = scene_value(scene, "low") > scene_value(scene, "high");
  for (int i = 0; i < 2; ++i) {
    const Control* const control = description_control(scene->plugin, symbols[i]);
    const double plot_widths =
        log(control->maximum / control->minimum) / log(plot.x.high / plot.x.low);
    const uint32_t tone = (i == 1) != are_swapped ? set->count - 1 : 0;
    found[i] = (Grip){
        box_around(plot_x(&plot, set->hz[tone]), tone_y(scene, &plot, set, tone), 26.0, 26.0),
        {{symbols[i], 1.0 / (plot_widths * plot.box.width), 0.0}}};
  }
  return 2;
}

static void draw_live(const Scene* scene, Painter* painter) {
  Grip found[MAX_GRIPS];
  paint_handles(scene, painter, found, grips(scene, found));
}

const Panel multitone_panel = {
    .colour = 0xC4E05C,
    .layout = "low* high* | tones tilt || sync fade" MIXING_CARD,
    .state_size = sizeof(MultitoneView),
    .draw = draw,
    .draw_live = draw_live,
    .grips = grips,
    .idle_rules = {{"fade", if_never_gated}},
};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sequence player: carrier, beat and level from start to end, and the play head.

#include "panels/notice.h"
#include "panels/panels.h"
#include "pictures/beat_bands.h"
#include "pictures/figure.h"
#include "pictures/plot.h"

enum { CARRIER, BEAT, LEVEL };
enum { FIGURES = 4 };

typedef struct {
  double head_position; ///< From 0 to 1
  Reading figures[FIGURES];
} SequenceView;

static Box figure_box(const Scene* scene, int figure) {
  const Box head = scene_head(scene);
  static const double edges[FIGURES + 1] = {0.0, 0.26, 0.52, 0.77, 1.0};
  return (Box){head.x + head.width * edges[figure], head.y,
               head.width * (edges[figure + 1] - edges[figure]), head.height};
}

static PlotArea whole_plot(const Scene* scene) {
  Box body = scene_body(scene);
  box_cut_left(&body, 4.0);
  return plot_in(body, linear_axis(0.0, (double)scene->file.summary.seconds),
                 linear_axis(0.0, 1.0));
}

static void draw_lane(const Scene* scene, Painter* painter, int lane, Box box) {
  static const char* const titles[][2] = {{"Carrier", "Hz"}, {"Beat", "Hz"}, {"Level", "%"}};
  const Colour colours[] = {COLOUR_TEAL, COLOUR_AMBER, scene->colour};
  float values[SUMMARY_POINTS];
  float highest = 0.1f;
  for (int i = 0; i < SUMMARY_POINTS; ++i) {
    const float size = fminf(fabsf(scene->file.summary.curves[lane][i]), 1e6f);
    values[i] = size * (lane == LEVEL ? 100.0f : 1.0f);
    highest = fmaxf(highest, values[i]);
  }
  const double step = round_step((double)highest / 5.0);
  const double top = step * ceil((double)highest / step);
  const PlotArea plot = {box, whole_plot(scene).x, linear_axis(0.0, top)};
  plot_title(painter, &plot, titles[lane][0], titles[lane][1]);
  plot_mark_y(painter, &plot, 0.0, "0");
  plot_mark_y(painter, &plot, 0.5 * top, NULL);
  plot_mark_y(painter, &plot, top, top < 1e4 ? reading_number(top, 2, "").number : NULL);
  plot_curve(painter, &plot, (Series){values, SUMMARY_POINTS}, 0.0,
             scene_tint(scene, colours[lane]));
}

static void draw(const Scene* scene, Painter* painter) {
  const PlotArea whole = whole_plot(scene);
  if (!scene_plays_file(scene)) {
    draw_notice(scene, painter, "Drop an SBaGen sequence here",
                "Or choose a .sbg file above, or one of the presets.");
    return;
  }
  const double pitch = (whole.box.height + PLOT_TOP) / SUMMARY_CURVES;
  for (int lane = 0; lane < SUMMARY_CURVES; ++lane) {
    PlotArea plot = whole;
    plot.box = box_row(whole.box, lane * pitch, pitch - PLOT_TOP);
    (lane == LEVEL ? plot_mark_seconds_x : plot_rule_seconds_x)(painter, &plot);
    draw_lane(scene, painter, lane, plot.box);
  }
}

static Box head_column(const Scene* scene) {
  const Box box = whole_plot(scene).box;
  const double share = ((const SequenceView*)scene->state)->head_position;
  return box_around(box.x + share * box.width, box_centre_y(box), 12.0, box.height + 12.0);
}

static void advance(Scene* scene) {
  enum { HEAD_STEPS = 2048 };
  SequenceView* const view = scene->state;
  const double position = scene_value(scene, "position");
  const double share =
      scene_plays_file(scene) ? position / (double)scene->file.summary.seconds : 0.0;
  const double head = round(HEAD_STEPS * fmin(share, 1.0)) / HEAD_STEPS;
  if (head != view->head_position) {
    damage_add(scene->damage, head_column(scene));
    view->head_position = head;
    damage_add(scene->damage, head_column(scene));
  }
  const bool has_tone = scene_value(scene, "carrier") > 0.0;
  const Reading none = reading_text(NO_READING, "");
  const double beat = scene_value(scene, "beat");
  const Reading readings[FIGURES] = {
      reading_clock(floor(position)), has_tone ? reading_hz(scene_value(scene, "carrier")) : none,
      has_tone ? reading_hz(beat) : none,
      has_tone && beat != 0.0 ? reading_text(beat_bands[beat_band_of(beat)].name, "") : none};
  for (int i = 0; i < FIGURES; ++i) {
    figure_update(scene, figure_box(scene, i), &view->figures[i], readings[i]);
  }
}

static void draw_live(const Scene* scene, Painter* painter) {
  static const char* const captions[FIGURES] = {"Position", "Carrier", "Beat", "Band"};
  const Colour colours[FIGURES] = {COLOUR_TEXT, scene_tint(scene, COLOUR_TEAL),
                                   scene_tint(scene, COLOUR_AMBER), COLOUR_TEXT};
  const SequenceView* const view = scene->state;
  for (int i = 0; i < FIGURES; ++i) {
    paint_figure(painter, figure_box(scene, i), captions[i], view->figures[i], colours[i]);
  }
  if (scene_plays_file(scene)) {
    const Box box = whole_plot(scene).box;
    const double x = box_centre_x(head_column(scene));
    const double pitch = (box.height + PLOT_TOP) / SUMMARY_CURVES;
    for (int lane = 0; lane < SUMMARY_CURVES; ++lane) {
      const Box line = {x - 1.0, box.y + lane * pitch - 4.0, 2.0, pitch - PLOT_TOP + 6.0};
      paint_rounded(painter, line, 1.0, COLOUR_TEXT);
    }
  }
}

static const char* if_synced(const Scene* scene) {
  return scene_value(scene, "sync") > 0.0
             ? "No effect while the sequence follows the host's transport."
             : NULL;
}

const Panel sequence_panel = {
    .colour = 0xE9A0F5,
    .layout = "offset* sync restart | level* pan combine",
    .no_file = "None yet",
    .extensions = "sbg",
    .state_size = sizeof(SequenceView),
    .draw = draw,
    .advance = advance,
    .draw_live = draw_live,
    .idle_rules = {{"restart", if_synced}},
};

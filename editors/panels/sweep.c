// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sweep: its course, with handles at its ends, and where it is.

#include "dsp/sweep/course.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/plot.h"

enum { POINTS = 801 };

typedef struct {
  double hz; ///< As last reported
  bool is_falling;
  double position; ///< Along the plot, from 0 to 1
  Reading pitch;
  Reading note;
} SweepView;

typedef struct {
  SweepLeg legs[2];
  int leg_count;
  PlotArea plot;
} PlottedCourse;

static PlottedCourse course_of(const Scene* scene) {
  const double start = scene_value(scene, "start");
  const double end = scene_value(scene, "end");
  const SweepShape shape = (SweepShape)scene_value(scene, "shape");
  const int legs = (SweepRepeat)scene_value(scene, "repeat") == SWEEP_THERE_AND_BACK ? 2 : 1;
  const double beats = scene_value(scene, "beats");
  Box body = scene_body(scene);
  box_cut_left(&body, 6.0);
  return (PlottedCourse){
      {sweep_leg(shape, start, end, 1.0), sweep_leg(shape, end, start, 1.0)},
      legs,
      plot_in(body, linear_axis(0.0, legs * (beats > 0.0 ? beats : scene_value(scene, "period"))),
              logarithmic_axis(fmin(start, end) < 10.0 ? 1.0 : 10.0,
                               fmax(start, end) > 20000.0 ? 100000.0 : 20000.0))};
}

static double hz_at(const PlottedCourse* course, double position) {
  const double legs = position * course->leg_count;
  const int leg = legs > 1.0;
  return sweep_leg_at(&course->legs[leg], legs - leg).frequency;
}

static const char* if_free(const Scene* scene) {
  return scene_value(scene, "sync") > 0.0 || if_in_beats(scene)
             ? NULL
             : "No effect unless the sweep follows the host's transport or tempo.";
}

static void draw(const Scene* scene, Painter* painter) {
  const PlottedCourse course = course_of(scene);
  const double octaves = fabs(log2(scene_value(scene, "end") / scene_value(scene, "start")));
  paint_figure(painter, head_figure(scene, 2), "Span", reading_number(octaves, 1, "octaves"),
               COLOUR_TEXT);
  const double offset = scene_value(scene, "offset");
  if (offset > 0.0 && !if_free(scene)) {
    paint_figure(painter, head_figure(scene, 3), "Starts at", reading_seconds(offset), COLOUR_TEXT);
  } else if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 3);
  }
  plot_title(painter, &course.plot, "Frequency", "Hz");
  plot_mark_hertz_y(painter, &course.plot);
  (if_in_beats(scene) ? plot_mark_beats_x : plot_mark_seconds_x)(painter, &course.plot);
  float hz[POINTS];
  for (int i = 0; i < POINTS; ++i) {
    hz[i] = (float)hz_at(&course, i / (POINTS - 1.0));
  }
  plot_curve(painter, &course.plot, (Series){hz, POINTS}, course.plot.y.low, scene->colour);
}

/// The plugin reports only its frequency. Where the course passes that twice, the direction tells.
static double position_of(const PlottedCourse* course, double hz, bool is_falling) {
  double best_position = 0.0;
  double min_miss = HUGE_VAL;
  double before = hz_at(course, 0.0);
  for (int i = 1; i < POINTS; ++i) {
    const double after = hz_at(course, i / (POINTS - 1.0));
    const double outside = fmax(fmin(before, after) - hz, hz - fmax(before, after));
    const double miss = fmax(outside / hz, 0.0) + ((after < before) != is_falling) * 1e-9;
    if (miss < min_miss) {
      min_miss = miss;
      best_position = (i - 0.5) / (POINTS - 1.0);
    }
    before = after;
  }
  return best_position;
}

static Box head_column(const PlottedCourse* course, double position) {
  const Box box = course->plot.box;
  return box_around(box.x + position * box.width, box_centre_y(box), 20.0, box.height + 20.0);
}

static void advance(Scene* scene) {
  SweepView* const view = scene->state;
  const double hz = scene_value(scene, "frequency");
  if (hz != view->hz) {
    const PlottedCourse course = course_of(scene);
    view->is_falling = hz < view->hz;
    view->hz = hz;
    damage_add(scene->damage, head_column(&course, view->position));
    view->position = position_of(&course, hz, view->is_falling);
    damage_add(scene->damage, head_column(&course, view->position));
  }
  figure_update(scene, head_figure(scene, 0), &view->pitch, reading_hz(hz));
  figure_update(scene, head_figure(scene, 1), &view->note,
                reading_text(reading_note(hz).number, ""));
}

static size_t grips(const Scene* scene, Grip found[MAX_GRIPS]) {
  static const char* const symbols[] = {"start", "end"};
  const PlottedCourse course = course_of(scene);
  const PlotArea* const plot = &course.plot;
  const bool is_siren = course.legs[0].shape == SWEEP_SIREN;
  for (int i = 0; i < 2; ++i) {
    const Control* const control = description_control(scene->plugin, symbols[i]);
    const double plot_heights =
        log(control->maximum / control->minimum) / log(plot->y.high / plot->y.low);
    const double position = (is_siren ? 0.75 - 0.5 * i : i) / course.leg_count;
    const double y = plot_y(plot, scene_value(scene, symbols[i]));
    found[i] = (Grip){box_around(plot->box.x + position * plot->box.width, y, 26.0, 26.0),
                      {{symbols[i], 0.0, 1.0 / (plot_heights * plot->box.height)}}};
  }
  return 2;
}

static void draw_live(const Scene* scene, Painter* painter) {
  const SweepView* const view = scene->state;
  const PlottedCourse course = course_of(scene);
  const double x = box_centre_x(head_column(&course, view->position));
  paint_figure(painter, head_figure(scene, 0), "Now", view->pitch, scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Note", view->note, COLOUR_TEXT);
  paint_rule_down(painter, x, course.plot.box.y, course.plot.box.height, COLOUR_DIMMED);
  Grip found[MAX_GRIPS];
  paint_handles(scene, painter, found, grips(scene, found));
  paint_marker(painter, x, plot_y(&course.plot, hz_at(&course, view->position)), scene->colour);
}

static const char* if_synced(const Scene* scene) {
  return scene_value(scene, "sync") > 0.0
             ? "No effect while the sweep follows the host's transport."
             : NULL;
}

const Panel sweep_panel = {
    .colour = 0x5CC8FF,
    .layout = "start* end* | period beats | shape repeat || sync offset restart" MIXING_CARD,
    .state_size = sizeof(SweepView),
    .draw = draw,
    .advance = advance,
    .draw_live = draw_live,
    .grips = grips,
    .idle_rules = {{"restart", if_synced}, {"period", if_in_beats}, {"offset", if_free}},
};

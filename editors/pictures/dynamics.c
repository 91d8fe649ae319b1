// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lays out the lanes, runs the meters' ballistics, and draws the lines to drag.

#include "pictures/dynamics.h"

#include "dsp/base/maths.h"

#include <stdio.h>

enum { COLUMN_WIDTH = 176, BAR_WIDTH = 14, BAR_PITCH = 22, TAG_WIDTH = 124, TAG_HEIGHT = 20 };

static const double fall_db_a_second = 24.0;
static const double hold_seconds = 2.0;
static const double ruled_reductions[] = {0.0, 3.0, 12.0, 24.0};
static const char* const meter_symbols[METER_COUNT] = {"reduction", "peak", "momentary"};

static bool has_loudness(const Scene* scene) {
  return description_control(scene->plugin, "short_term") != NULL;
}

static int meter_count(const Scene* scene) {
  return has_loudness(scene) ? METER_COUNT : METER_LOUDNESS;
}

static Plot lane_plot(const Scene* scene, Lane lane) {
  Box room = box_inset(scene->box, 0.0, 8.0);
  box_cut_left(&room, 14.0);
  box_cut_right(&room, COLUMN_WIDTH + BAR_PITCH * (meter_count(scene) - 1));
  Box upper = box_cut_top(&room, round(0.29 * room.height));
  upper.height += PLOT_BOTTOM - 6.0; // It shares the lower lane's time axis
  const Axis time = linear_axis(0.0, 1.0);
  return lane == LANE_REDUCTION
             ? plot_in(upper, time, linear_axis(reduction_height(24.0), 0.0))
             : plot_in(room, time, linear_axis(has_loudness(scene) ? -36.0 : -30.0, 12.0));
}

static Plot meter_plot(const Scene* scene, int meter) {
  Plot plot = lane_plot(scene, meter == METER_REDUCTION ? LANE_REDUCTION : LANE_LEVEL);
  plot.box.x = box_right(plot.box) + 8.0 + (meter == METER_LOUDNESS ? BAR_PITCH : 0);
  plot.box.width =
      BAR_WIDTH + (meter == METER_REDUCTION ? BAR_PITCH * (meter_count(scene) - 2) : 0);
  return plot;
}

Box dynamics_column(const Scene* scene) {
  Box box = box_inset(scene->box, 8.0, 13.0);
  return box_cut_right(&box, COLUMN_WIDTH - 20.0);
}

Box dynamics_figure(const Scene* scene, int place, int count) {
  const double first_height = 66.0;
  const double height = 47.0;
  const Box column = dynamics_column(scene);
  const double pitch = fmin(76.0, (column.height - first_height) / (count - 1));
  return place == 0 ? box_row(column, 0.0, first_height)
                    : box_row(column, first_height + pitch * place - height, height);
}

void dynamics_release(Scene* scene) {
  history_free(&((Dynamics*)scene->state)->history);
}

static void mark_seconds(Painter* painter, Plot plot) {
  const double seconds = history_seconds(plot.box.width, painter->scale);
  const double step = round_step(seconds * 70.0 / plot.box.width);
  plot.x = linear_axis(-seconds, 0.0);
  for (int i = 0; i * step < seconds - 0.2; ++i) {
    plot_mark_x(painter, &plot, -i * step,
                i > 0 ? reading_caption(reading_number(-i * step, 1, "s")).text : "now");
  }
}

/// Gain reduction; the peak, or true peak; and momentary loudness, as meters abbreviate them.
static void name_meters(const Scene* scene, Painter* painter) {
  const char* const names[METER_COUNT] = {"GR", has_loudness(scene) ? "TP" : "PK", "M"};
  for (int which = 0; which < meter_count(scene); ++which) {
    const Box bar = meter_plot(scene, which).box;
    paint_text(painter, box_around(box_centre_x(bar), bar.y - 17.0, BAR_PITCH - 2.0, 16.0),
               ALIGN_CENTRE, bold(11.0, COLOUR_LABEL), names[which]);
  }
}

void dynamics_draw(const Scene* scene, Painter* painter) {
  const Plot upper = lane_plot(scene, LANE_REDUCTION);
  plot_title(painter, &upper, "Gain reduction", "dB");
  for (size_t i = 0; i < sizeof(ruled_reductions) / sizeof(ruled_reductions[0]); ++i) {
    plot_mark_y(painter, &upper, reduction_height(ruled_reductions[i]),
                reading_number(ruled_reductions[i], 0, "").number);
  }
  const Plot lower = lane_plot(scene, LANE_LEVEL);
  plot_title(painter, &lower, "Level", has_loudness(scene) ? "dBTP, LUFS" : "dBFS");
  plot_mark_steps_y(painter, &lower, 6.0);
  mark_seconds(painter, lower);
  const LegendEntry legend[] = {{"Taken off", scene_tint(scene, COLOUR_REDUCTION)},
                                {"Output", scene_tint(scene, COLOUR_LEVEL)},
                                {"Loudness", COLOUR_TEXT}};
  Plot keyed = lower;
  box_cut_right(&keyed.box, BAR_PITCH); // Clear of the meters' names
  plot_legend(painter, &keyed, legend, (size_t)meter_count(scene));
  name_meters(scene, painter);
  const Box column = dynamics_column(scene);
  paint_rule_down(painter, column.x - 15.0, column.y + 3.0, column.height - 6.0, COLOUR_RULE);
}

static double bottom_of(int meter) {
  return meter == METER_REDUCTION ? 0.0 : SILENT_DB;
}

static void advance_meter(Scene* scene, Meter* meter, int which, double seconds) {
  const Meter old = *meter;
  const double level = scene_highest(scene, meter_symbols[which]) - bottom_of(which);
  meter->level = fmax(round(10.0 * level) / 10.0, meter->level - fall_db_a_second * seconds);
  meter->most = fmax(meter->most, level);
  if (meter->level >= meter->hold || scene->now >= meter->hold_until) {
    meter->hold_until = meter->level >= meter->hold ? scene->now + hold_seconds : scene->now;
    meter->hold = fmax(meter->level, meter->hold - fall_db_a_second * seconds);
  }
  if (meter->level != old.level || meter->hold != old.hold) {
    damage_add(scene->damage, box_inset(meter_plot(scene, which).box, -1.0, -2.0));
  }
}

void dynamics_advance(Scene* scene) {
  Dynamics* const self = scene->state;
  for (int which = 0; which < meter_count(scene); ++which) {
    advance_meter(scene, &self->meters[which], which, scene->now - self->last_seconds);
  }
  self->last_seconds = scene->now;
  const Moment moment = {
      (float)scene_highest(scene, "reduction"), (float)(scene_highest(scene, "peak") - SILENT_DB),
      has_loudness(scene) ? (float)(scene_value(scene, "short_term") - SILENT_DB) : 0.0f};
  if (history_advance(&self->history, moment, scene->now)) {
    for (Lane lane = 0; lane < LANE_COUNT; ++lane) {
      damage_add(scene->damage, box_inset(lane_plot(scene, lane).box, -1.0, -2.0));
    }
  }
}

static double meter_y(const Plot* plot, int which, double height) {
  const double value = which == METER_REDUCTION ? reduction_height(height) : height + SILENT_DB;
  return clamp(plot_y(plot, value), plot->box.y, box_bottom(plot->box));
}

static void draw_meter(const Scene* scene, Painter* painter, int which) {
  static const Colour colours[METER_COUNT] = {COLOUR_REDUCTION, COLOUR_LEVEL, COLOUR_LABEL};
  const Meter* const meter = &((const Dynamics*)scene->state)->meters[which];
  const Plot plot = meter_plot(scene, which);
  if (!paint_reaches(painter, plot.box)) {
    return;
  }
  const Colour colour = scene_tint(scene, colours[which]);
  const double rest = meter_y(&plot, which, 0.0);
  const double end = meter_y(&plot, which, meter->level);
  const double hold = meter_y(&plot, which, meter->hold);
  paint_box(painter, plot.box, COLOUR_CARD, 1.0);
  paint_box(painter, (Box){plot.box.x, fmin(rest, end), plot.box.width, fabs(end - rest)}, colour,
            0.85);
  if (hold != rest) {
    paint_box(painter, box_around(box_centre_x(plot.box), hold, plot.box.width, 2.0), COLOUR_TEXT,
              1.0);
  }
}

static const char* const line_symbols[] = {"ceiling", "target"};

static Box tag_box(const Scene* scene, size_t line) {
  const Plot plot = lane_plot(scene, LANE_LEVEL);
  const double y = plot_y(&plot, scene_value(scene, line_symbols[line]));
  const double top = fmin(y - 0.5 * TAG_HEIGHT, box_bottom(plot.box) - TAG_HEIGHT + 4.0);
  return (Box){plot.box.x + 6.0 + (double)line * (TAG_WIDTH + 8.0), top, TAG_WIDTH, TAG_HEIGHT};
}

static size_t line_count(const Scene* scene) {
  return has_loudness(scene) ? 2 : 1;
}

static void draw_lines(const Scene* scene, Painter* painter, const Plot* plot) {
  const Colour colours[] = {scene->colour, scene_tint(scene, COLOUR_TEAL)};
  for (size_t line = 0; line < line_count(scene); ++line) {
    const double y = plot_y(plot, scene_value(scene, line_symbols[line]));
    const bool is_hot = scene->hot_grip >= 0 && (size_t)scene->hot_grip / 2 == line;
    paint_rule_across(painter, plot->box.x, y, plot->box.width,
                      is_hot ? COLOUR_TEXT : colours[line]);
  }
  for (size_t line = 0; line < line_count(scene); ++line) {
    const Control* const control = description_control(scene->plugin, line_symbols[line]);
    const bool is_hot = scene->hot_grip >= 0 && (size_t)scene->hot_grip / 2 == line;
    const Box tag = tag_box(scene, line);
    char text[2 * sizeof(Caption)];
    snprintf(text, sizeof(text), "%s %s", control->name,
             reading_caption(reading_of(control, scene_value(scene, control->symbol))).text);
    paint_rounded(painter, box_inset(tag, -2.0, -2.0), 12.0, COLOUR_WELL);
    paint_rounded(painter, tag, 10.0, is_hot ? COLOUR_TEXT : colours[line]);
    paint_text(painter, box_inset(tag, 6.0, 0.0), ALIGN_CENTRE, bold(11.0, COLOUR_WELL), text);
  }
}

void dynamics_draw_live(const Scene* scene, Painter* painter) {
  Dynamics* const self = scene->state;
  const double rules[LANE_COUNT][10] = {
      {0.0, reduction_height(ruled_reductions[1]), reduction_height(ruled_reductions[2]),
       reduction_height(ruled_reductions[3]), (double)NAN},
      {12.0, 6.0, 0.0, -6.0, -12.0, -18.0, -24.0, -30.0, -36.0, (double)NAN}};
  for (Lane lane = 0; lane < LANE_COUNT; ++lane) {
    const Plot plot = lane_plot(scene, lane);
    if (paint_reaches(painter, box_inset(plot.box, -1.0, -7.0))) {
      history_draw(&self->history, lane, painter, &plot, rules[lane], scene->is_bypassed);
      if (lane == LANE_LEVEL) {
        draw_lines(scene, painter, &plot);
      }
    }
  }
  for (int which = 0; which < meter_count(scene); ++which) {
    draw_meter(scene, painter, which);
  }
}

/// Each line has two: its tag, by which it can be told from the other, and its whole length.
size_t dynamics_grips(const Scene* scene, Grip grips[MOST_GRIPS]) {
  const Plot plot = lane_plot(scene, LANE_LEVEL);
  for (size_t line = 0; line < line_count(scene); ++line) {
    const Control* const control = description_control(scene->plugin, line_symbols[line]);
    const double travel = plot_y(&plot, control->minimum) - plot_y(&plot, control->maximum);
    const GripAxis axis = {control->symbol, 0.0, 1.0 / travel};
    const double y = plot_y(&plot, scene_value(scene, control->symbol));
    grips[2 * line] = (Grip){tag_box(scene, line), {axis}};
    grips[2 * line + 1] = (Grip){{plot.box.x, y - 6.0, plot.box.width, 12.0}, {axis}};
  }
  return 2 * line_count(scene);
}

void dynamics_reset_highest(Scene* scene) {
  for (int which = 0; which < METER_COUNT; ++which) {
    ((Dynamics*)scene->state)->meters[which].most = 0.0;
  }
}

double dynamics_most_reduction(const Scene* scene) {
  return ((const Dynamics*)scene->state)->meters[METER_REDUCTION].most;
}

double dynamics_highest_peak(const Scene* scene) {
  return ((const Dynamics*)scene->state)->meters[METER_PEAK].most + SILENT_DB;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Lays out and draws the lanes, the meters and the lines to drag.

#include "pictures/dynamics.h"

#include "dsp/base/maths.h"

enum { COLUMN_WIDTH = 176, METER_GAP = 8, TAG_WIDTH = 56, TAG_HEIGHT = 18 };

/// Between the lanes and the meters, where the lines' tags cover nothing.
enum { GUTTER_WIDTH = TAG_WIDTH + 12, MAX_RULES = 9 };

/// Longer than any block. After it the plugin is not running, and the meters fall by the clock.
static const double stalled_seconds = 1.5;

static const double ruled_reductions[] = {0.0, 3.0, 12.0, 24.0};
static const double ruled_level_step = 6.0;

static int meter_count(const Scene* scene) {
  return dynamics_has_loudness(scene) ? METER_COUNT : METER_LOUDNESS;
}

/// Past two channels, each bar has room for its number.
static bool has_numbered_bars(const Scene* scene) {
  return scene->plugin->channel_count > 2;
}

static double meter_width(const Scene* scene) {
  return has_numbered_bars(scene) ? 10.0 * scene->plugin->channel_count - METER_BAR_GAP : 22.0;
}

static double meter_pitch(const Scene* scene) {
  return meter_width(scene) + (has_numbered_bars(scene) ? 2 * METER_GAP : METER_GAP);
}

static double meters_width(const Scene* scene) {
  return meter_width(scene) + meter_pitch(scene) * (meter_count(scene) - 2);
}

static PlotArea lane_plot(const Scene* scene, Lane lane) {
  Box room = box_inset(scene->box, 0.0, 8.0);
  box_cut_left(&room, 14.0);
  box_cut_right(&room, COLUMN_WIDTH + meters_width(scene) + GUTTER_WIDTH - PLOT_RIGHT + 16.0);
  Box upper = box_cut_top(&room, round(0.29 * room.height));
  upper.height += PLOT_BOTTOM - 6.0; // It shares the lower lane's time axis
  const Axis time = linear_axis(0.0, 1.0);
  return lane == LANE_REDUCTION
             ? plot_in(upper, time, linear_axis(reduction_height(24.0), 0.0))
             : plot_in(room, time, linear_axis(dynamics_has_loudness(scene) ? -36.0 : -30.0, 12.0));
}

static PlotArea meter_plot(const Scene* scene, int meter) {
  PlotArea plot = lane_plot(scene, meter == METER_REDUCTION ? LANE_REDUCTION : LANE_LEVEL);
  const int index = meter == METER_REDUCTION ? METER_OUTPUT : meter;
  plot.box.x = box_right(plot.box) + GUTTER_WIDTH + meter_pitch(scene) * (index - METER_INPUT);
  plot.box.width = meter_width(scene);
  return plot;
}

Box dynamics_column(const Scene* scene) {
  Box box = box_inset(scene->box, 8.0, 13.0);
  return box_cut_right(&box, COLUMN_WIDTH - 20.0);
}

Box dynamics_figure(const Scene* scene, int index, int count) {
  const double first_height = 66.0;
  const double height = 47.0;
  const Box column = dynamics_column(scene);
  const double pitch = fmin(76.0, (column.height - first_height) / (count - 1));
  return index == 0 ? box_row(column, 0.0, first_height)
                    : box_row(column, first_height + pitch * index - height, height);
}

static void mark_seconds(Painter* painter, PlotArea plot) {
  const double seconds = history_seconds(plot.box.width, painter->scale);
  const double step = round_step(seconds * 70.0 / plot.box.width);
  plot.x = linear_axis(-seconds, 0.0);
  for (int i = 0; i * step < seconds - 0.2; ++i) {
    plot_mark_x(painter, &plot, -i * step,
                i > 0 ? reading_caption(reading_number(-i * step, 1, "s")).text : "now");
  }
}

/// GR and M are how meters abbreviate gain reduction and momentary loudness.
static void name_meters(const Scene* scene, Painter* painter) {
  static const char* const names[METER_COUNT] = {"GR", "In", "Out", "M"};
  for (int which = 0; which < meter_count(scene); ++which) {
    const Box bar = meter_plot(scene, which).box;
    paint_text(painter, box_around(box_centre_x(bar), bar.y - 17.0, meter_pitch(scene) - 2.0, 16.0),
               ALIGN_CENTRE, bold(11.0, COLOUR_LABEL), names[which]);
    for (uint32_t i = 0;
         has_numbered_bars(scene) && which != METER_REDUCTION && i < scene->plugin->channel_count;
         ++i) {
      const Box own = meter_bar_box(bar, i, scene->plugin->channel_count);
      paint_text(painter, box_around(box_centre_x(own), box_bottom(bar) + 13.0, 10.0, 16.0),
                 ALIGN_CENTRE, bold(11.0, COLOUR_MUTED), reading_number(i + 1, 0, "").number);
    }
  }
}

void dynamics_draw(const Scene* scene, Painter* painter) {
  const PlotArea upper = lane_plot(scene, LANE_REDUCTION);
  plot_title(painter, &upper, "Gain reduction", "dB");
  for (size_t i = 0; i < sizeof(ruled_reductions) / sizeof(ruled_reductions[0]); ++i) {
    plot_mark_y(painter, &upper, reduction_height(ruled_reductions[i]),
                reading_number(ruled_reductions[i], 0, "").number);
  }
  const PlotArea lower = lane_plot(scene, LANE_LEVEL);
  plot_title(painter, &lower, "Level", dynamics_has_loudness(scene) ? "dBFS, LUFS" : "dBFS");
  plot_mark_steps_y(painter, &lower, ruled_level_step);
  mark_seconds(painter, lower);
  const LegendEntry legend[] = {{"Taken off", scene_tint(scene, COLOUR_REDUCTION)},
                                {"Output", scene_tint(scene, COLOUR_LEVEL)},
                                {"Loudness", COLOUR_TEXT}};
  PlotArea keyed = lower;
  keyed.box.width += GUTTER_WIDTH - 20.0;
  plot_legend(painter, &keyed, legend, (size_t)meter_count(scene) - 1);
  name_meters(scene, painter);
  const Box column = dynamics_column(scene);
  paint_rule_down(painter, column.x - 15.0, column.y + 3.0, column.height - 6.0, COLOUR_RULE);
}

void dynamics_advance(Scene* scene) {
  static const double silence[FEED_MAX_CHANNELS];
  Dynamics* const self = scene->state;
  const double seconds = scene->now - self->last_seconds;
  self->last_seconds = scene->now;
  for (int which = 0; which < meter_count(scene); ++which) {
    Meter* const meter = &self->meters[which];
    if (which == METER_LOUDNESS) {
      meter_add(meter, &(double){scene_highest(scene, "momentary") - SILENT_DB}, 1, seconds);
    } else if (scene->now - self->fed_seconds > stalled_seconds) {
      meter_add(meter, silence, meter->channels, seconds);
    }
    if (meter->has_moved) {
      damage_add(scene->damage, box_inset(meter_plot(scene, which).box, -1.0, -2.0));
      meter->has_moved = false;
    }
  }
  const int pixels = history_advance(&self->history, lane_plot(scene, LANE_LEVEL).box.width);
  for (Lane lane = 0; pixels > 0 && lane < LANE_COUNT; ++lane) {
    const PlotArea plot = lane_plot(scene, lane);
    damage_scroll(scene->damage, history_box(&plot), pixels);
  }
}

static double meter_y(const PlotArea* plot, int which, double height) {
  const double value = which == METER_REDUCTION ? reduction_height(height) : height + SILENT_DB;
  return clamp(plot_y(plot, value), plot->box.y, box_bottom(plot->box));
}

static void fill_bar(Painter* painter, Box bar, double from_y, double to_y, Colour colour) {
  paint_box(painter, (Box){bar.x, fmin(from_y, to_y), bar.width, fabs(to_y - from_y)}, colour, 1.0);
}

static void draw_meter(const Scene* scene, Painter* painter, int which) {
  static const Colour colours[METER_COUNT] = {COLOUR_REDUCTION, COLOUR_DIMMED, COLOUR_LEVEL,
                                              COLOUR_LABEL};
  const Meter* const meter = &((const Dynamics*)scene->state)->meters[which];
  const PlotArea plot = meter_plot(scene, which);
  if (!paint_reaches(painter, box_inset(plot.box, -1.0, -2.0))) {
    return;
  }
  const double rest = meter_y(&plot, which, 0.0);
  const double ceiling = plot_y(&plot, scene_value(scene, "ceiling"));
  const uint32_t bars =
      has_numbered_bars(scene) ? scene->plugin->channel_count : meter_bar_count(meter);
  for (uint32_t channel = 0; channel < bars; ++channel) {
    const Box bar = meter_bar_box(plot.box, channel, bars);
    const double end = meter_y(&plot, which, meter->bars[channel].level);
    const double hold = meter_y(&plot, which, meter->bars[channel].hold);
    paint_box(painter, bar, COLOUR_CARD, 1.0);
    fill_bar(painter, bar, rest, end, scene_tint(scene, colours[which]));
    if (which == METER_INPUT && end < ceiling) {
      fill_bar(painter, bar, ceiling, end, scene_tint(scene, COLOUR_REDUCTION));
    }
    if (hold != rest) {
      fill_bar(painter, bar, hold - 1.0, hold + 1.0, COLOUR_TEXT);
    }
  }
}

static const char* const line_symbols[] = {"ceiling", "target"};

static double line_y(const Scene* scene, const PlotArea* plot, size_t line) {
  return plot_y(plot, scene_value(scene, line_symbols[line]));
}

/// The target's tag gives way to the ceiling's.
static Box tag_box(const Scene* scene, size_t line) {
  const PlotArea plot = lane_plot(scene, LANE_LEVEL);
  const double room = TAG_HEIGHT + 2.0;
  const double ceiling = line_y(scene, &plot, 0);
  double y = line_y(scene, &plot, line);
  if (line > 0 && fabs(y - ceiling) < room) {
    y = ceiling + (y < ceiling ? -room : room);
  }
  return box_around(box_right(plot.box) + 0.5 * GUTTER_WIDTH, y, TAG_WIDTH, TAG_HEIGHT);
}

static size_t line_count(const Scene* scene) {
  return dynamics_has_loudness(scene) ? 2 : 1;
}

static Colour line_colour(const Scene* scene, size_t line) {
  if (scene->hot_grip >= 0 && (size_t)scene->hot_grip / 2 == line) {
    return COLOUR_TEXT;
  }
  return line == 0 ? scene->colour : scene_tint(scene, COLOUR_TEAL);
}

static void draw_lines(const Scene* scene, Painter* painter) {
  const PlotArea plot = lane_plot(scene, LANE_LEVEL);
  for (size_t line = 0; line < line_count(scene); ++line) {
    paint_rule_across(painter, plot.box.x, line_y(scene, &plot, line), plot.box.width + 8.0,
                      line_colour(scene, line));
  }
  for (size_t line = 0; line < line_count(scene); ++line) {
    const Box tag = tag_box(scene, line);
    if (paint_reaches(painter, tag)) {
      paint_rounded(painter, tag, 6.0, line_colour(scene, line));
      paint_text(painter, box_inset(tag, 4.0, 0.0), ALIGN_CENTRE, bold(11.0, COLOUR_WELL),
                 description_control(scene->plugin, line_symbols[line])->name);
    }
  }
}

static size_t find_rules(const PlotArea* plot, Lane lane, double rules[MAX_RULES]) {
  const size_t count = lane == LANE_REDUCTION
                           ? sizeof(ruled_reductions) / sizeof(ruled_reductions[0])
                           : (size_t)((plot->y.high - plot->y.low) / ruled_level_step) + 1;
  for (size_t i = 0; i < count; ++i) {
    rules[i] = plot_y(plot, lane == LANE_REDUCTION ? reduction_height(ruled_reductions[i])
                                                   : plot->y.low + (double)i * ruled_level_step);
  }
  return count;
}

void dynamics_draw_live(const Scene* scene, Painter* painter) {
  Dynamics* const self = scene->state;
  for (Lane lane = 0; lane < LANE_COUNT; ++lane) {
    const PlotArea plot = lane_plot(scene, lane);
    double rules[MAX_RULES];
    if (paint_reaches(painter, box_inset(plot.box, -2.0, -3.0))) {
      history_draw(&self->history, lane, painter, &plot, rules, find_rules(&plot, lane, rules),
                   scene->is_bypassed);
    }
  }
  draw_lines(scene, painter);
  for (int which = 0; which < meter_count(scene); ++which) {
    draw_meter(scene, painter, which);
  }
}

/// Each line has two: its tag, by which it can be told from the other, and its whole length.
size_t dynamics_grips(const Scene* scene, Grip grips[MAX_GRIPS]) {
  const PlotArea plot = lane_plot(scene, LANE_LEVEL);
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

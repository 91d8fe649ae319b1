// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The frequency axis is the cutoff's own taper, so the handle follows the pointer.

#include "pictures/synth_filter.h"

#include "dsp/base/maths.h"
#include "dsp/synth/filter.h"
#include "pictures/plot.h"

enum { CURVE_POINTS = 601, LOWEST_DB = -36, HIGHEST_DB = 28 };

static FilterType type_of(const Scene* scene) {
  return (FilterType)scene_value(scene, "filter");
}

bool synth_filter_is_on(const Scene* scene) {
  return type_of(scene) != FILTER_OFF;
}

double synth_filter_cutoff(const Scene* scene, double share) {
  const Control* const cutoff = description_control(scene->plugin, "cutoff");
  return clamp(scene_value(scene, "cutoff") * exp2(share * scene_value(scene, "filter_env")),
               cutoff->minimum, cutoff->maximum);
}

static PlotArea plot_of(const Scene* scene, Box room) {
  const Control* const cutoff = description_control(scene->plugin, "cutoff");
  return plot_in(room, logarithmic_axis(cutoff->minimum, cutoff->maximum),
                 linear_axis(LOWEST_DB, HIGHEST_DB));
}

static Series response(const Scene* scene, Axis hz, double cutoff_hz, float db[CURVE_POINTS]) {
  const FilterType type = type_of(scene);
  const double resonance = scene_value(scene, "resonance");
  for (int i = 0; i < CURVE_POINTS; ++i) {
    const double at_hz = axis_value(hz, i / (CURVE_POINTS - 1.0));
    db[i] = (float)gain_to_db(filter_gain(type, cutoff_hz, resonance, at_hz));
  }
  return (Series){db, CURVE_POINTS};
}

void synth_filter_draw(const Scene* scene, Painter* painter, Box room) {
  const PlotArea plot = plot_of(scene, room);
  const bool is_on = synth_filter_is_on(scene);
  float db[CURVE_POINTS];
  plot_title(painter, &plot, "Filter", is_on ? "dB" : "is off");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 12.0);
  if (is_on && scene_value(scene, "filter_env") != 0.0) {
    const LegendEntry peak = {"At the envelope's peak", COLOUR_MUTED};
    plot_legend(painter, &plot, &peak, 1);
    plot_line(painter, &plot, response(scene, plot.x, synth_filter_cutoff(scene, 1.0), db), 1.25,
              peak.colour, 0.7);
  }
  plot_curve(painter, &plot, response(scene, plot.x, synth_filter_cutoff(scene, 0.0), db),
             LOWEST_DB, is_on ? scene->colour : COLOUR_DIMMED);
}

/// The height of the handle: on the curve, but over a band-pass, whose peak stays at 0 dB.
static double handle_y(const PlotArea* plot, double resonance) {
  return plot_y(plot, gain_to_db(filter_gain(FILTER_LOW_PASS_12, 1.0, resonance, 1.0)));
}

Grip synth_filter_grip(const Scene* scene, Box room) {
  const PlotArea plot = plot_of(scene, room);
  const double height = handle_y(&plot, 0.0) - handle_y(&plot, 1.0);
  return (Grip){box_around(plot_x(&plot, scene_value(scene, "cutoff")),
                           handle_y(&plot, scene_value(scene, "resonance")), 26.0, 26.0),
                {{"cutoff", 1.0 / plot.box.width, 0.0}, {"resonance", 0.0, 1.0 / height}}};
}

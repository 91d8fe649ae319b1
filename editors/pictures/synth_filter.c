// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The frequency axis is the cutoff's own taper, so the handle follows the pointer.

#include "pictures/synth_filter.h"

#include "dsp/base/maths.h"
#include "pictures/plot.h"

enum { CURVE_POINTS = 601, LOWEST_DB = -36, HIGHEST_DB = 28 };

static const double full_resonance_db = 24.0;

static double gain_db(int type, double resonance, double ratio) {
  const double q = M_SQRT1_2 * pow(20.0, resonance);
  const double low = 1.0 / hypot(1.0 - ratio * ratio, ratio / q);
  const double shapes[] = {1.0, 1.0, 1.0 / hypot(1.0, ratio * ratio), ratio * ratio, ratio};
  return type == 0 ? 0.0 : gain_to_db(low * shapes[type]);
}

bool synth_filter_is_on(const Scene* scene) {
  return scene_value(scene, "filter") != 0.0;
}

double synth_filter_cutoff(const Scene* scene, double share) {
  const Control* const cutoff = description_control(scene->plugin, "cutoff");
  return clamp(scene_value(scene, "cutoff") * exp2(share * scene_value(scene, "filter_env")),
               cutoff->minimum, cutoff->maximum);
}

static Plot plot_of(const Scene* scene, Box room) {
  const Control* const cutoff = description_control(scene->plugin, "cutoff");
  return plot_in(room, logarithmic_axis(cutoff->minimum, cutoff->maximum),
                 linear_axis(LOWEST_DB, HIGHEST_DB));
}

static Series response(const Scene* scene, Axis hz, double cutoff_hz, float db[CURVE_POINTS]) {
  const int type = (int)scene_value(scene, "filter");
  const double resonance = scene_value(scene, "resonance");
  for (int i = 0; i < CURVE_POINTS; ++i) {
    const double ratio = hz.low * pow(hz.high / hz.low, i / (CURVE_POINTS - 1.0)) / cutoff_hz;
    db[i] = (float)gain_db(type, resonance, ratio);
  }
  return (Series){db, CURVE_POINTS};
}

void synth_filter_draw(const Scene* scene, Painter* painter, Box room) {
  const Plot plot = plot_of(scene, room);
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

Grip synth_filter_grip(const Scene* scene, Box room) {
  const Plot plot = plot_of(scene, room);
  const double bottom = plot_y(&plot, -3.0);
  const double height = bottom - plot_y(&plot, full_resonance_db);
  return (Grip){box_around(plot_x(&plot, scene_value(scene, "cutoff")),
                           bottom - height * scene_value(scene, "resonance"), 26.0, 26.0),
                {{"cutoff", 1.0 / plot.box.width, 0.0}, {"resonance", 0.0, 1.0 / height}}};
}

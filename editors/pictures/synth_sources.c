// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads a cycle of each source at its own pitch, and mixes the two.

#include "pictures/synth_sources.h"

#include "dsp/base/memory.h"
#include "dsp/synth/voice.h"
#include "pictures/noise_spectrum.h"
#include "pictures/wave.h"

enum { POINTS = 481, SHOWN_CYCLES = 2, POINTS_TO_A_NOISE_FRAME = 3 };

/// So low that the edges show no ringing.
static const double drawn_hz = 20.0;

static void add_noise(float points[POINTS], double gain) {
  NoisePreview* const preview = noise_preview_new((NoiseSettings){.color = COLOR_WHITE}, 1);
  for (size_t i = 0; preview && i < POINTS; ++i) {
    points[i] += (float)gain * preview->sides[0][i / POINTS_TO_A_NOISE_FRAME];
  }
  memory_free(preview);
}

static void add_source(const Scene* scene, const char* symbol, double cycles, double gain,
                       float points[POINTS]) {
  const int wave = (int)scene_value(scene, symbol);
  if (wave == VOICE_NOISE) {
    add_noise(points, gain);
    return;
  }
  Cycle cycle;
  const double width = 0.5 + 0.49 * scene_value(scene, "width");
  cycle_render(&cycle, (Wave)wave, (OscillatorSettings){drawn_hz, 0.0, 0.0, width});
  for (int i = 0; i < POINTS; ++i) {
    const long index = lround(cycles * CYCLE_POINTS * i / (POINTS - 1));
    points[i] += (float)gain * cycle.points[index % CYCLE_POINTS];
  }
}

void synth_sources_draw(const Scene* scene, Painter* painter, Box room) {
  const double mix = scene_value(scene, "mix");
  const double ratio = exp2(scene_value(scene, "interval") / 12.0); // Detuning is too slow to see
  const double cycles = SHOWN_CYCLES / (mix > 0.0 ? fmin(1.0, ratio) : 1.0);
  float points[POINTS] = {0};
  add_source(scene, "wave", cycles, 1.0 - mix, points);
  add_source(scene, "wave2", cycles * ratio, mix, points);
  const Series series = {points, POINTS};
  const double reach = series_reach(series, 1.25);
  const PlotArea plot = plot_in(room, linear_axis(0.0, cycles / scene_value(scene, "tuning")),
                                linear_axis(-reach, reach));
  plot_title(painter, &plot, "Sources", "at A4");
  plot_mark_seconds_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 1.0);
  plot_curve(painter, &plot, series, 0.0, scene->colour);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sine, square, saw and triangle: the note, and the wave with its harmonics, as a tremolo, or
// modulated.

#include "dsp/base/maths.h"
#include "dsp/base/transport.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/modulation.h"
#include "pictures/wave.h"

static Modulation modulation_of(const Scene* scene) {
  return (Modulation)scene_value(scene, "modulation");
}

static const char* if_modulated(const Scene* scene) {
  return modulation_of(scene) != MODULATION_NONE ? "No effect while the input modulates." : NULL;
}

static const char* if_without_depth(const Scene* scene) {
  const bool has_width =
      description_control(scene->plugin, "width") || description_control(scene->plugin, "skew");
  switch (modulation_of(scene)) {
  case MODULATION_NONE:
    return "No effect without modulation.";
  case MODULATION_SYNC:
    return "No effect on hard sync.";
  case MODULATION_WIDTH:
    return has_width ? NULL : "No effect, since this wave has no width.";
  default:
    return NULL;
  }
}

/// Hosts tell an editor neither the tempo nor the keys.
static void paint_pitch(const Scene* scene, Painter* painter, const Cycle* cycle) {
  const Box first = head_figure(scene, 0);
  const Box second = head_figure(scene, 1);
  if (cycle->beats > 0.0) {
    paint_figure(painter, first, "Period", reading_beats(cycle->beats), scene->colour);
    paint_figure(painter, second, "At 120 bpm", reading_hz(cycle->hz), COLOUR_TEXT);
  } else if (if_played_by_keys(scene)) {
    paint_figure(painter, first, "Note", reading_text("Keys", ""), scene->colour);
    paint_figure(painter, second, "Drawn at", reading_hz(cycle->hz), COLOUR_TEXT);
  } else {
    if (cycle->hz < 16.0) {
      paint_figure(painter, first, "Cycles", reading_number(60.0 * cycle->hz, 1, "a minute"),
                   scene->colour);
    } else if (cycle->rate > PICTURE_RATE) {
      paint_figure(painter, first, "Drawn at a rate of", reading_hz(cycle->rate), scene->colour);
    } else {
      paint_figure(painter, first, "Note", reading_note(cycle->hz), scene->colour);
    }
    paint_figure(painter, second, "Period", reading_seconds(1.0 / cycle->hz), COLOUR_TEXT);
  }
}

static Reading swing_of(const Scene* scene) {
  const double depth = scene_value(scene, "depth");
  if (if_without_depth(scene)) {
    return reading_text(modulation_of(scene) == MODULATION_SYNC ? "Restarts" : "Nothing", "");
  }
  switch (modulation_of(scene)) {
  case MODULATION_PITCH:
    return reading_number(12.0 * depth, 2, "st each way");
  case MODULATION_FM:
    return reading_number(100.0 * depth, 0, "% each way");
  default:
    return reading_number(50.0 * depth, 1, "% each way");
  }
}

static void draw_oscillator(const Scene* scene, Painter* painter, Wave wave, double width) {
  const double beats = period_in_beats((float)scene_value(scene, "beats"));
  const double hz = beats > 0.0 ? DEFAULT_BPM / 60.0 / beats : scene_value(scene, "freq");
  const OscillatorSettings settings = {hz, 0.0, scene_value(scene, "phase") / 360.0, width};
  Cycle cycle;
  cycle_render(&cycle, wave, settings);
  cycle.beats = beats;
  paint_pitch(scene, painter, &cycle);

  Box body = scene_body(scene);
  if (if_modulated(scene)) {
    paint_figure(painter, head_figure(scene, 2), "With a full-scale input", swing_of(scene),
                 COLOUR_TEXT);
    const ModulatedSettings modulated = {settings, modulation_of(scene),
                                         (float)scene_value(scene, "depth")};
    modulation_draw(painter, body, wave, modulated, scene->colour);
  } else if (is_tremolo(scene)) {
    paint_tremolo_depth(scene, painter, 2);
    cycle_draw_tremolo(&cycle, painter, body, tremolo_depth(scene), scene->colour);
  } else {
    const double level = scene_value(scene, "level");
    const double heard = level > SILENT_DB ? level : -HUGE_VAL;
    paint_figure(painter, head_figure(scene, 2), "Peak",
                 reading_signed(reading_level(heard + gain_to_db(cycle.peak), "dBFS")),
                 COLOUR_TEXT);
    paint_figure(painter, head_figure(scene, 3), "RMS",
                 reading_signed(reading_level(heard + gain_to_db(cycle.rms), "dBFS")), COLOUR_TEXT);
    cycle_draw_wave(&cycle, painter, box_cut_left(&body, 0.5 * body.width), scene->colour);
    cycle_draw_harmonics(&cycle, painter, body, heard, scene->colour);
  }
}

static void draw_sine(const Scene* scene, Painter* painter) {
  draw_oscillator(scene, painter, WAVE_SINE, 0.0);
}

static void draw_square(const Scene* scene, Painter* painter) {
  draw_oscillator(scene, painter, WAVE_SQUARE, scene_value(scene, "width"));
}

static void draw_saw(const Scene* scene, Painter* painter) {
  draw_oscillator(scene, painter, WAVE_SAW, 0.0);
}

static void draw_triangle(const Scene* scene, Painter* painter) {
  draw_oscillator(scene, painter, WAVE_TRIANGLE, scene_value(scene, "skew"));
}

#define WAVE_PANEL(own_colour, own_controls, own_draw)                                             \
  {                                                                                                \
    .colour = (own_colour),                                                                        \
    .layout = "freq* beats glide" own_controls " phase | modulation* depth" PLAYING_ROW,           \
    .draw = (own_draw), .draw_icon = modulation_draw_icon,                                         \
    .idle_rules = {{"freq glide", if_in_beats},                                                    \
                   {"freq", if_played_by_keys},                                                    \
                   {"depth", if_without_depth},                                                    \
                   {"combine", if_modulated},                                                      \
                   {"fade", if_never_gated}},                                                      \
  }

const Panel sine_panel = WAVE_PANEL(COLOUR_TEAL, "", draw_sine);
const Panel square_panel = WAVE_PANEL(0xA9DE62, " width", draw_square);
const Panel saw_panel = WAVE_PANEL(0xFF9A66, "", draw_saw);
const Panel triangle_panel = WAVE_PANEL(0xF2D95C, " skew", draw_triangle);

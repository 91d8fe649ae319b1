// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sine, square, saw and triangle: the note, the wave and its harmonics.

#include "dsp/base/maths.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/wave.h"

static void draw_oscillator(const Scene* scene, Painter* painter, Wave wave, double width) {
  const double hz = scene_value(scene, "freq");
  const double level = scene_value(scene, "level");
  Cycle cycle;
  cycle_render(&cycle, wave,
               (OscillatorSettings){hz, 0.0, scene_value(scene, "phase") / 360.0, width});

  const double heard = level > SILENT_DB ? level : -HUGE_VAL;
  paint_figure(painter, head_figure(scene, 0), "Note", reading_note(hz), scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Period", reading_seconds(1.0 / hz), COLOUR_TEXT);
  paint_figure(painter, head_figure(scene, 2), "Peak",
               reading_signed(reading_level(heard + gain_to_db(cycle.peak), "dBFS")), COLOUR_TEXT);
  paint_figure(painter, head_figure(scene, 3), "RMS",
               reading_signed(reading_level(heard + gain_to_db(cycle.rms), "dBFS")), COLOUR_TEXT);

  Box body = scene_body(scene);
  cycle_draw_wave(&cycle, painter, box_cut_left(&body, 0.5 * body.width), scene->colour);
  cycle_draw_harmonics(&cycle, painter, body, heard, scene->colour);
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

#define OUTPUT_CARD " | level* pan combine | modulation depth | beats sync/keys fade"

const Panel sine_panel = {COLOUR_TEAL, "freq* glide phase" OUTPUT_CARD, .draw = draw_sine};
const Panel square_panel = {0xA9DE62, "freq* width* glide phase" OUTPUT_CARD, .draw = draw_square};
const Panel saw_panel = {0xFF9A66, "freq* glide phase" OUTPUT_CARD, .draw = draw_saw};
const Panel triangle_panel = {0xF2D95C, "freq* skew* glide phase" OUTPUT_CARD,
                              .draw = draw_triangle};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth: its wave and harmonics, and an envelope with handles.

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "panels/panels.h"
#include "pictures/envelope.h"
#include "pictures/figure.h"
#include "pictures/noise_spectrum.h"
#include "pictures/wave.h"

enum { CHOICE_NOISE = WAVE_TRIANGLE + 1 };

static const double envelope_share = 0.73;

static Box envelope_room(const Scene* scene) {
  Box body = scene_body(scene);
  return box_cut_right(&body, envelope_share * body.width);
}

static void draw_noise(const Scene* scene, Painter* painter, Box wave_room, Box spectrum_room) {
  enum { FRAMES = 97 };
  NoiseTake* const take = noise_take_new((NoiseSettings){.color = COLOR_WHITE}, 1);
  if (take) {
    const Plot plot = wave_plot(painter, wave_room, (FRAMES - 1) / PICTURE_RATE, 1.25);
    plot_line(painter, &plot, (Series){take->sides[0], FRAMES}, 1.25, scene->colour, 1.0);
    noise_take_draw_spectrum(take, painter, spectrum_room, scene_value(scene, "level"),
                             scene->colour);
    memory_free(take);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const double tuning = scene_value(scene, "tuning");
  const double release_seconds = scene_value(scene, "release") / 1000.0;
  paint_figure(painter, head_figure(scene, 0), "Key A4 sounds as", reading_note(tuning),
               scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Release to " MINUS_SIGN "60 dB",
               reading_seconds(3.0 * M_LN10 * release_seconds), COLOUR_TEXT);

  Box spectrum_room = scene_body(scene);
  box_cut_right(&spectrum_room, envelope_room(scene).width);
  const Box wave_room = box_cut_top(&spectrum_room, 0.5 * spectrum_room.height);
  const int wave = (int)scene_value(scene, "wave");
  if (wave == CHOICE_NOISE) {
    draw_noise(scene, painter, wave_room, spectrum_room);
  } else {
    Cycle cycle;
    cycle_render(&cycle, (Wave)wave, (OscillatorSettings){tuning, 0.0, 0.0, 0.5});
    cycle_draw_wave(&cycle, painter, wave_room, scene->colour);
    cycle_draw_harmonics(&cycle, painter, spectrum_room, scene_value(scene, "level"),
                         scene->colour);
  }
  envelope_draw(scene, painter, envelope_room(scene));
}

static size_t grips(const Scene* scene, Grip found[MOST_GRIPS]) {
  return envelope_grips(scene, envelope_room(scene), found);
}

static void draw_live(const Scene* scene, Painter* painter) {
  Grip found[MOST_GRIPS];
  paint_handles(scene, painter, found, grips(scene, found));
}

static void draw_icon(Painter* painter, Box box, int choice, Colour colour) {
  enum { SINE_STEPS = 24, MOST_CORNERS = 11 };
  static const struct {
    int count;
    double corners[MOST_CORNERS][2];
  } shapes[] = {
      [WAVE_SQUARE] = {6, {{0, 0}, {0, 1}, {0.5, 1}, {0.5, -1}, {1, -1}, {1, 0}}},
      [WAVE_SAW] = {4, {{0, 0}, {0.5, 1}, {0.5, -1}, {1, 0}}},
      [WAVE_TRIANGLE] = {4, {{0, 0}, {0.25, 1}, {0.75, -1}, {1, 0}}},
      [CHOICE_NOISE] = {9,
                        {{0, 0},
                         {0.1, 0.5},
                         {0.24, -0.7},
                         {0.38, 1},
                         {0.5, -0.3},
                         {0.62, 0.4},
                         {0.74, -1},
                         {0.88, 0.7},
                         {1, 0}}},
  };
  for (int i = 0; i < (choice == WAVE_SINE ? SINE_STEPS + 1 : shapes[choice].count); ++i) {
    const double x = choice == WAVE_SINE ? (double)i / SINE_STEPS : shapes[choice].corners[i][0];
    const double y = choice == WAVE_SINE ? sin(2.0 * M_PI * x) : shapes[choice].corners[i][1];
    cairo_line_to(painter->cr, box.x + x * box.width, box_centre_y(box) - 0.5 * y * box.height);
  }
  paint_stroke(painter, 2.0, colour, 1.0);
}

static const char* if_noise(const Scene* scene) {
  return (int)scene_value(scene, "wave") == CHOICE_NOISE ? "No effect on noise, which has no pitch."
                                                         : NULL;
}

static const char* if_full_sustain(const Scene* scene) {
  return scene_value(scene, "sustain") >= 1.0 ? "No effect while the sustain is at 100 %." : NULL;
}

const Panel synth_panel = {
    .colour = 0x62DE8F,
    .layout = "wave* tuning/bend_range | attack decay sustain release | level pan",
    .draw = draw,
    .draw_live = draw_live,
    .grips = grips,
    .idle_rules = {{"tuning bend_range", if_noise}, {"decay", if_full_sustain}},
    .draw_icon = draw_icon,
};

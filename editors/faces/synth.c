// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth: its wave and harmonics, and an envelope with handles.

#include "controls/taper.h"
#include "dsp/base/maths.h"
#include "faces/faces.h"
#include "pictures/figure.h"
#include "pictures/noise_spectrum.h"
#include "pictures/wave.h"

#include <stdlib.h>
#include <string.h>

enum { CHOICE_NOISE = WAVE_TRIANGLE + 1, ENVELOPE_POINTS = 401 };

// The stages' times span five decades, so each takes a width that follows its knob.
// All are shares of the plot's width.
static const double least_stage = 0.12;
static const double stage_travel = 0.2;
static const double key_up = 0.68;
static const double time_constants_shown = 5.0;

static double stage_width(const Scene* scene, const char* symbol) {
  const Control* const control = description_control(scene->plugin, symbol);
  return least_stage + stage_travel * taper_place(control, scene_value(scene, symbol));
}

typedef struct {
  Plot plot;
  double attack_end;
  double decay_end;
  double release_end;
  double sustain; ///< In per cent
} Envelope;

static Envelope envelope_of(const Scene* scene) {
  Box body = scene_body(scene);
  const Box room = box_cut_right(&body, 0.46 * body.width);
  const double attack_end = stage_width(scene, "attack");
  return (Envelope){plot_in(room, linear_axis(0.0, 1.0), linear_axis(0.0, 106.0)), attack_end,
                    attack_end + stage_width(scene, "decay"),
                    key_up + stage_width(scene, "release"), 100.0 * scene_value(scene, "sustain")};
}

static double level_at(const Envelope* envelope, double x) {
  if (x < envelope->attack_end) {
    return 100.0 * x / envelope->attack_end;
  }
  const double decayed = (x - envelope->attack_end) / (envelope->decay_end - envelope->attack_end);
  const double released = fmax(0.0, (x - key_up) / (envelope->release_end - key_up));
  return (envelope->sustain + (100.0 - envelope->sustain) * exp(-time_constants_shown * decayed)) *
         exp(-time_constants_shown * released);
}

static void mark_stage(const Scene* scene, Painter* painter, const Plot* plot, const char* symbol,
                       double from, double to) {
  const Reading time = reading_seconds(scene_value(scene, symbol) / 1000.0);
  const Box box = {plot_x(plot, from), box_bottom(plot->box) + 6.0,
                   plot_x(plot, to) - plot_x(plot, from), 16.0};
  paint_rule_down(painter, box.x, plot->box.y, plot->box.height, COLOUR_RULE);
  paint_rule_down(painter, box_right(box), plot->box.y, plot->box.height, COLOUR_RULE);
  paint_text(painter, box_inset(box, 1.0, 0.0), ALIGN_CENTRE, regular(11.0, COLOUR_MUTED),
             reading_caption(time).text);
}

static void draw_envelope(const Scene* scene, Painter* painter) {
  const Envelope envelope = envelope_of(scene);
  const Plot* const plot = &envelope.plot;
  plot_title(painter, plot, "Envelope", "%");
  plot_mark_steps_y(painter, plot, 25.0);
  mark_stage(scene, painter, plot, "attack", 0.0, envelope.attack_end);
  mark_stage(scene, painter, plot, "decay", envelope.attack_end, envelope.decay_end);
  mark_stage(scene, painter, plot, "release", key_up, envelope.release_end);
  float levels[ENVELOPE_POINTS];
  for (int i = 0; i < ENVELOPE_POINTS; ++i) {
    levels[i] = (float)level_at(&envelope, i / (ENVELOPE_POINTS - 1.0));
  }
  plot_curve(painter, plot, (Series){levels, ENVELOPE_POINTS}, 0.0, scene->colour);
}

static void draw_noise(const Scene* scene, Painter* painter, Box wave_room, Box spectrum_room) {
  enum { FRAMES = 97 };
  NoiseTake* const take = noise_take_new((NoiseSettings){COLOR_WHITE, false, 0.0f}, 1);
  if (take) {
    const Plot plot = wave_plot(painter, wave_room, (FRAMES - 1) / PICTURE_RATE, 1.25);
    plot_line(painter, &plot, (Series){take->sides[0], FRAMES}, 1.25, scene->colour, 1.0);
    noise_take_draw_spectrum(take, painter, spectrum_room, scene_value(scene, "level"),
                             scene->colour);
    free(take);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const double tuning = scene_value(scene, "tuning");
  const double release_seconds = scene_value(scene, "release") / 1000.0;
  paint_figure(painter, head_figure(scene, 0), "Key A4 sounds as", reading_note(tuning),
               scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Release to " MINUS_SIGN "60 dB",
               reading_seconds(3.0 * M_LN10 * release_seconds), COLOUR_TEXT);

  Box body = scene_body(scene);
  const Box wave_room = box_cut_left(&body, 0.245 * body.width);
  const Box spectrum_room = box_cut_left(&body, 0.295 * scene_body(scene).width);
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
  draw_envelope(scene, painter);
}

static Box handle_at(const Plot* plot, double x, double level) {
  return box_around(plot_x(plot, x), plot_y(plot, level), 26.0, 26.0);
}

static size_t grips(const Scene* scene, Grip found[MOST_GRIPS]) {
  const Envelope envelope = envelope_of(scene);
  const Plot* const plot = &envelope.plot;
  const double across = 1.0 / (stage_travel * plot->box.width);
  const double up = 1.0 / (plot_y(plot, 0.0) - plot_y(plot, 100.0));
  found[0] = (Grip){handle_at(plot, envelope.attack_end, 100.0), {{"attack", across, 0.0}}};
  found[1] = (Grip){handle_at(plot, envelope.decay_end, envelope.sustain),
                    {{"decay", across, 0.0}, {"sustain", 0.0, up}}};
  found[2] = (Grip){handle_at(plot, envelope.release_end, 0.0), {{"release", across, 0.0}}};
  return 3;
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

static const char* why_idle(const Scene* scene, const char* symbol) {
  const bool is_pitch = strcmp(symbol, "tuning") == 0 || strcmp(symbol, "bend_range") == 0;
  if (is_pitch && (int)scene_value(scene, "wave") == CHOICE_NOISE) {
    return "No effect on noise, which has no pitch.";
  }
  const bool is_flat = strcmp(symbol, "decay") == 0 && scene_value(scene, "sustain") >= 1.0;
  return is_flat ? "No effect while the sustain is at 100 %." : NULL;
}

const Face synth_face = {
    .colour = 0x62DE8F,
    .layout = "wave* tuning/bend_range | attack decay sustain release | level pan",
    .draw = draw,
    .draw_live = draw_live,
    .grips = grips,
    .why_idle = why_idle,
    .draw_icon = draw_icon,
};

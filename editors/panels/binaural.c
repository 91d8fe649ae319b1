// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Binaural beats: each ear's sound, the two together, and the beat among the bands.

#include "dsp/binaural/binaural.h"
#include "dsp/base/maths.h"
#include "panels/generator.h"
#include "panels/panels.h"
#include "pictures/beat_bands.h"
#include "pictures/figure.h"
#include "pictures/wave.h"

enum { FRAMES = 1024, SHOWN_BEATS = 2, MAX_CYCLES_A_BEAT = 22, LANES = 3 };

/// A scale on which each band has the same width, with a mark at the beat.
static void draw_bands(const Scene* scene, Painter* painter, Box row, double beat) {
  const double width = row.width / BEAT_BANDS;
  const double highest_hz = description_control(scene->plugin, "beat")->maximum;
  double mark_x = row.x;
  for (int band = 0; band < BEAT_BANDS; ++band) {
    const bool is_lit = band == beat_band_of(beat);
    const Box box = box_cut_left(&row, width);
    const double from = beat_bands[band].lowest_hz;
    const double to = band + 1 < BEAT_BANDS ? beat_bands[band + 1].lowest_hz : highest_hz;
    paint_text(painter, box_row(box, 0.0, 16.0), ALIGN_CENTRE,
               is_lit ? bold(14.0, scene->colour) : regular(12.0, COLOUR_MUTED),
               beat_bands[band].name);
    paint_rounded(painter, box_inset(box_row(box, 22.0, 6.0), 1.0, 0.0), 3.0,
                  is_lit ? scene->colour : COLOUR_TRACK);
    if (band > 0) {
      paint_text(painter, box_around(box.x, box.y + 41.0, width, 14.0), ALIGN_CENTRE,
                 regular(11.0, COLOUR_MUTED), reading_caption(reading_hz(from)).text);
    }
    mark_x = is_lit ? box.x + width * (fabs(beat) - from) / (to - from) : mark_x;
  }
  paint_disc(painter, mark_x, row.y + 25.0, 7.0, COLOUR_WELL, 1.0);
  paint_disc(painter, mark_x, row.y + 25.0, 5.0, COLOUR_TEXT, 1.0);
}

/// The same tones, slowed or sped up so that FRAMES hold the beats that are shown.
static void render(BeatMode mode, double cycles_a_beat, double beat_sign,
                   float lanes[LANES][FRAMES]) {
  const double beat_hz = SHOWN_BEATS * PICTURE_RATE / FRAMES;
  const BinauralSettings settings = {cycles_a_beat * beat_hz, beat_sign * beat_hz, 0.0, mode, 1.0f};
  Binaural binaural;
  binaural_init(&binaural, PICTURE_RATE, cpu_best_path());
  binaural_start(&binaural, &settings);
  for (size_t done = 0; done < FRAMES; done += CHUNK) {
    binaural_render(&binaural, lanes[0] + done, lanes[1] + done, CHUNK);
  }
  for (size_t i = 0; i < FRAMES; ++i) {
    lanes[2][i] = 0.5f * (lanes[0][i] + lanes[1][i]);
  }
}

static void draw_waves(const Scene* scene, Painter* painter, double carrier, double beat) {
  static const char* const names[LANES] = {"Left", "Right", "Both"};
  const Colour colours[LANES] = {COLOUR_TEAL, COLOUR_AMBER, scene->colour};
  const double true_cycles = beat != 0.0 ? carrier / fabs(beat) : MAX_CYCLES_A_BEAT;
  ALIGNED float lanes[LANES][FRAMES];
  render((BeatMode)scene_value(scene, "mode"), fmin(true_cycles, MAX_CYCLES_A_BEAT),
         (beat > 0.0) - (beat < 0.0), lanes);

  Box body = scene_body(scene);
  box_cut_left(&body, 10.0);
  const PlotArea all =
      plot_in(body, linear_axis(0.0, SHOWN_BEATS * true_cycles / carrier), linear_axis(-1.2, 1.2));
  plot_title(painter, &all, beat != 0.0 ? "Two beats" : "The carrier",
             true_cycles > MAX_CYCLES_A_BEAT ? "with the carrier drawn slower than it is" : "");
  plot_mark_seconds_x(painter, &all);
  Box rest = all.box;
  for (int lane = 0; lane < LANES; ++lane) {
    PlotArea plot = all;
    plot.box = box_cut_top(&rest, all.box.height * (lane < 2 ? 0.25 : 0.5));
    const Series series = {lanes[lane], FRAMES};
    plot_mark_y(painter, &plot, 0.0, names[lane]);
    if (lane == 2) {
      plot_area(painter, &plot, series, 0.0, colours[lane], 0.5);
    }
    plot_line(painter, &plot, series, 1.5, scene_tint(scene, colours[lane]), 1.0);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const double carrier = scene_value(scene, "carrier");
  const double beat = scene_value(scene, "beat");
  const BeatMode mode = (BeatMode)scene_value(scene, "mode");
  const double apart = mode == BEAT_ISOCHRONIC ? 0.0 : 0.5 * beat;
  const bool has_two_ears = mode != BEAT_MONAURAL;
  paint_figure(painter, head_figure(scene, 0), has_two_ears ? "Left ear" : "One tone",
               reading_hz(fabs(carrier + apart)), scene_tint(scene, COLOUR_TEAL));
  paint_figure(painter, head_figure(scene, 1), has_two_ears ? "Right ear" : "The other",
               reading_hz(fabs(carrier - apart)), scene_tint(scene, COLOUR_AMBER));
  Box head = scene_head(scene);
  box_cut_right(&head, 10.0);
  draw_bands(scene, painter, box_cut_right(&head, 380.0), beat);
  draw_waves(scene, painter, carrier, beat);
}

const Panel binaural_panel = {
    .colour = 0xB8A2FF,
    .layout = "carrier* beat* mode | glide noise || sync fade" MIXING_CARD,
    .draw = draw,
    .idle_rules = {{"fade", if_never_gated}},
};

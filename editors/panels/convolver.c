// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The convolver: how its response decays, be that a file's or the built-in room's, and what
// the cuts leave of it.

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/convolver/room.h"
#include "dsp/filter/butterworth.h"
#include "panels/notice.h"
#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/wave.h"

enum { POINTS = 769, RANGE_DB = 72, MEAN_SQUARE = 0, HIGHEST_SQUARE = 1 };

static double decibels(double power) {
  return 10.0 * log10(fmax(power, 1e-30));
}

/// From the response's start, which the pre-delay puts off.
static double seconds_at(const Scene* scene, const PlotArea* plot, int point) {
  return plot->x.high * point / (POINTS - 1) - scene_value(scene, "predelay") / 1000.0;
}

static void draw_room(const Scene* scene, Painter* painter, const PlotArea* plot) {
  RoomBuilder* const builder = memory_new(sizeof(*builder));
  Response* const response = response_new(2, HEAD_TAPS);
  if (builder && response) {
    const RoomSettings room = {(float)scene_value(scene, "decay"),
                               (float)scene_value(scene, "damping")};
    room_begin(builder, room, PICTURE_RATE, response, HEAD_TAPS);
    LegendEntry legend[ROOM_BANDS] = {{"Bass", 0}, {"Middle", 0}, {"Presence", 0}, {"Treble", 0}};
    for (int band = 0; band < ROOM_BANDS; ++band) {
      const RoomDecay decay = builder->bands[band];
      float db[POINTS];
      for (int i = 0; i < POINTS; ++i) {
        const double frame = seconds_at(scene, plot, i) * PICTURE_RATE;
        const double power =
            exp(-decay.rate * fmax(frame, 0.0)) * -expm1(-builder->onset.rate * fmax(frame, 0.0));
        db[i] = (float)decibels(power * decay.start / builder->bands[0].start);
      }
      legend[band].colour =
          colour_mix(scene->colour, scene_tint(scene, 0xE9A8FF), band / (ROOM_BANDS - 1.0));
      plot_area(painter, plot, (Series){db, POINTS}, -RANGE_DB, legend[band].colour, 0.3);
      plot_line(painter, plot, (Series){db, POINTS}, band == 0 ? 2.0 : 1.5, legend[band].colour,
                1.0);
    }
    plot_legend(painter, plot, legend, ROOM_BANDS);
  }
  memory_free(response);
  memory_free(builder);
}

static void draw_file(const Scene* scene, Painter* painter, const PlotArea* plot) {
  const FileSummary* const summary = &scene->file.summary;
  double highest = 0.0;
  for (int i = 0; i < SUMMARY_POINTS; ++i) {
    highest = fmax(highest, (double)summary->curves[HIGHEST_SQUARE][i]);
  }
  float db[2][POINTS];
  for (int i = 0; i < POINTS; ++i) {
    const double part = SUMMARY_POINTS * seconds_at(scene, plot, i) / (double)summary->seconds;
    for (int curve = 0; curve < 2; ++curve) {
      const bool is_within = part >= 0.0 && part < SUMMARY_POINTS && highest > 0.0;
      db[curve][i] =
          (float)decibels(is_within ? (double)summary->curves[curve][(int)part] / highest : 0.0);
    }
  }
  const LegendEntry legend[] = {{"Peak", colour_mix(COLOUR_WELL, scene->colour, 0.5)},
                                {"RMS", scene->colour}};
  plot_legend(painter, plot, legend, 2);
  plot_area(painter, plot, (Series){db[HIGHEST_SQUARE], POINTS}, -RANGE_DB, scene->colour, 0.2);
  plot_line(painter, plot, (Series){db[HIGHEST_SQUARE], POINTS}, 1.0, legend[0].colour, 1.0);
  plot_area(painter, plot, (Series){db[MEAN_SQUARE], POINTS}, -RANGE_DB, scene->colour, 0.4);
  plot_line(painter, plot, (Series){db[MEAN_SQUARE], POINTS}, 1.5, scene->colour, 1.0);
}

static double cut_db(const Scene* scene, const char* symbol, ButterworthKind kind, double hz) {
  const double corner = scene_value(scene, symbol);
  return corner > 0.0 ? decibels(butterworth_power(kind, hz / corner)) : 0.0;
}

/// The gain of what both channels share, and of their difference, which the width scales.
static void draw_tone(const Scene* scene, Painter* painter, Box room) {
  const PlotArea plot = plot_in(room, logarithmic_axis(20.0, 20000.0), linear_axis(-36.0, 12.0));
  plot_title(painter, &plot, "Tone", "dB");
  plot_mark_hertz_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 12.0);
  const double side_db = decibels(pow(1.0 + scene_value(scene, "width"), 2.0));
  float mid[POINTS];
  float side[POINTS];
  for (int i = 0; i < POINTS; ++i) {
    const double hz = axis_value(plot.x, i / (POINTS - 1.0));
    const double db = cut_db(scene, "low_cut", BUTTERWORTH_HIGH_PASS, hz) +
                      cut_db(scene, "high_cut", BUTTERWORTH_LOW_PASS, hz);
    mid[i] = (float)db;
    side[i] = (float)(db + side_db);
  }
  const LegendEntry legend[] = {{"Mid", scene->colour}, {"Side", scene_tint(scene, 0xE9A8FF)}};
  plot_legend(painter, &plot, legend, 2);
  plot_line(painter, &plot, (Series){side, POINTS}, 1.5, legend[1].colour, 1.0);
  plot_curve(painter, &plot, (Series){mid, POINTS}, plot.y.low, scene->colour);
}

static const char* channels_name(uint32_t channels) {
  if (channels == 1) {
    return "Mono";
  }
  return channels == MAX_RESPONSE_CHANNELS ? "True stereo" : "Stereo";
}

/// A saved file that is gone is not replaced by the built-in room.
static bool has_no_response(const Scene* scene) {
  return scene->file.summary.is_missing;
}

static void draw_no_response(const Scene* scene, Painter* painter) {
  const Reading none = reading_text(NO_READING, "");
  paint_figure(painter, head_figure(scene, 0), "Length", none, scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Channels", none, COLOUR_TEXT);
  draw_notice(scene, painter, "There is no wet sound",
              "Choose another file, or take this one away to hear the built-in room.");
}

static void draw(const Scene* scene, Painter* painter) {
  if (has_no_response(scene)) {
    draw_no_response(scene, painter);
    return;
  }
  const FileSummary* const summary = &scene->file.summary;
  const double seconds = scene_plays_file(scene)
                             ? (double)summary->seconds
                             : ROOM_LENGTH_IN_DECAYS * scene_value(scene, "decay");
  paint_figure(painter, head_figure(scene, 0), "Length", reading_seconds(seconds), scene->colour);
  paint_figure(painter, head_figure(scene, 1), "Channels",
               reading_text(channels_name(summary->channels), ""), COLOUR_TEXT);

  // A room's axis grows in steps, or its decay would seem not to change.
  const double end = seconds + scene_value(scene, "predelay") / 1000.0;
  const double span =
      scene_plays_file(scene) ? end : round_step(0.25 * end) * ceil(end / round_step(0.25 * end));
  Box rest = scene_body(scene);
  const Box decay = box_cut_left(&rest, round(0.6 * rest.width));
  draw_tone(scene, painter, rest);
  const PlotArea plot = plot_in(decay, linear_axis(0.0, span), linear_axis(-RANGE_DB, 0.0));
  plot_title(painter, &plot, "Decay", "dB");
  plot_mark_seconds_x(painter, &plot);
  plot_mark_steps_y(painter, &plot, 12.0);
  (scene_plays_file(scene) ? draw_file : draw_room)(scene, painter, &plot);
}

static const char* if_no_wet_sound(const Scene* scene) {
  if (scene_value(scene, "wet") <= SILENT_DB) {
    return "No effect while the wet sound is off.";
  }
  return has_no_response(scene) ? "No effect while the file does not load." : NULL;
}

static const char* if_file(const Scene* scene) {
  return scene_plays_file(scene) ? "No effect on a file. It shapes the built-in room." : NULL;
}

const Panel convolver_panel = {
    .colour = 0x63E0EA,
    .layout = "decay* damping | predelay normalize | low_cut high_cut width | dry* wet*",
    .no_file = "Built-in room",
    .extensions = "wav wave w64 rf64 bwf aif aiff aifc flac caf ogg oga opus mp3 au snd amb irs",
    .draw = draw,
    .idle_rules = {{"predelay normalize decay damping low_cut high_cut width", if_no_wet_sound},
                   {"decay damping", if_file}},
};

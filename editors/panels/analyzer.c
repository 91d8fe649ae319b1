// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer: two rows of figures over the spectrum.

#include "panels/panels.h"
#include "pictures/figure.h"
#include "pictures/live_spectrum.h"

#include <string.h>

enum {
  LARGE_FIGURES = 4,
  SMALL_FIGURES = 8,
  FIGURES = LARGE_FIGURES + SMALL_FIGURES,
  ROW_HEIGHT = 48
};

typedef struct {
  const char* caption;
  Reading reading;
} CaptionedReading;

typedef struct {
  AnalysisMessage message; ///< The latest, unless `high_hz` is 0
  int cursor;
  CaptionedReading figures[FIGURES];
} AnalyzerView;

/// It holds silence until the first message.
static AnalyzerView* view_of(const Scene* scene) {
  AnalyzerView* const view = scene->state;
  if (view->message.high_hz == 0.0) {
    analysis_message_clear(&view->message, 24000.0);
    view->cursor = NO_CURSOR;
  }
  return view;
}

static Box figure_box(const Scene* scene, int index) {
  Box row = scene_head(scene);
  int count = LARGE_FIGURES;
  if (index >= LARGE_FIGURES) {
    row = box_row(row, row.height + 8.0, ROW_HEIGHT - 10.0);
    index -= LARGE_FIGURES;
    count = SMALL_FIGURES;
  }
  return (Box){row.x + row.width * index / count, row.y, row.width / count, row.height};
}

static PlotArea plot_of(const Scene* scene) {
  Box room = scene_body(scene);
  box_cut_top(&room, ROW_HEIGHT);
  return live_spectrum_plot(scene, &view_of(scene)->message, room);
}

static Reading measured(double value, int decimals, const char* unit) {
  return isnan(value) ? reading_text(NO_READING, "") : reading_fixed(value, decimals, unit);
}

static Reading harmonic(const SignalFigures* figures, uint32_t order) {
  return measured(order - 2 < figures->harmonic_count ? figures->harmonics[order - 2] : (double)NAN,
                  1, "dB");
}

static void update_figures(Scene* scene, AnalyzerView* view) {
  const SignalFigures* const figures = &view->message.figures;
  const char* const pair = tone_pair_name(figures->pair);
  const CaptionedReading readings[FIGURES] = {
      {"Frequency", measured(figures->frequency, figures->frequency < 9999.9 ? 3 : 2, "Hz")},
      {"RMS", measured(figures->rms, 2, "dBFS")},
      {pair ? "IMD" : "THD", measured(pair ? figures->imd : figures->thd, 1, "dB")},
      {pair ? "Pair of tones" : "THD+N",
       pair ? reading_text(pair, "") : measured(figures->thd_n, 1, "dB")},
      {"Correlation", reading_signed(measured(view->message.correlation, 3, ""))},
      {"DC", measured(isnan(figures->rms) ? (double)NAN : 100.0 * figures->dc, 3, "%")},
      {"Peak", measured(figures->peak, 2, "dBFS")},
      {"Crest factor", measured(figures->peak - figures->rms, 2, "dB")},
      {"Harmonic 2", harmonic(figures, 2)},
      {"Harmonic 3", harmonic(figures, 3)},
      {"Noise", measured(figures->noise, 1, "dBFS")},
      {"Noise (A)", measured(figures->noise_a, 1, "dBFS")},
  };
  for (int i = 0; i < FIGURES; ++i) {
    CaptionedReading* const shown = &view->figures[i];
    if (shown->caption != readings[i].caption) {
      *shown = (CaptionedReading){.caption = readings[i].caption};
    }
    figure_update(scene, figure_box(scene, i), &shown->reading, readings[i].reading);
  }
}

static void damage_spectrum(Scene* scene) {
  const PlotArea plot = plot_of(scene);
  damage_add(scene->damage, box_inset(plot.box, -1.0, -1.0));
  if (view_of(scene)->cursor != NO_CURSOR) {
    damage_add(scene->damage, box_inset(live_spectrum_readout(&plot), -2.0, 0.0));
  }
}

static void feed(Scene* scene, const void* bytes, uint32_t size) {
  AnalysisMessage* const message = &view_of(scene)->message;
  const AnalysisMessage old = *message;
  if (!analysis_message_read(message, bytes, size)) {
    return;
  }
  if (message->high_hz != old.high_hz) {
    damage_add(scene->damage, scene->box);
  } else if (memcmp(message->levels, old.levels, sizeof(old.levels)) != 0 ||
             message->figures.harmonic_count != old.figures.harmonic_count) {
    damage_spectrum(scene);
  }
}

static void advance(Scene* scene) {
  AnalyzerView* const view = view_of(scene);
  const PlotArea plot = plot_of(scene);
  const int cursor = live_spectrum_cursor(scene, &view->message, &plot);
  if (cursor != view->cursor) {
    view->cursor = cursor == NO_CURSOR ? view->cursor : cursor; // So that the readout is damaged
    damage_spectrum(scene);
    view->cursor = cursor;
  }
  if (scene->figures_are_due || !view->figures->caption) {
    update_figures(scene, view);
  }
}

static void draw(const Scene* scene, Painter* painter) {
  const PlotArea plot = plot_of(scene);
  plot_title(painter, &plot, "Spectrum", "dBFS");
  plot_mark_steps_y(painter, &plot, 20.0);
}

static void draw_live(const Scene* scene, Painter* painter) {
  const AnalyzerView* const view = view_of(scene);
  const PlotArea plot = plot_of(scene);
  live_spectrum_draw(scene, painter, &view->message, &plot, view->cursor);
  for (int i = 0; i < FIGURES && view->figures[i].caption; ++i) {
    const bool is_distortion = i == 2 || i == 3;
    paint_figure(painter, figure_box(scene, i), view->figures[i].caption, view->figures[i].reading,
                 is_distortion ? scene->colour : COLOUR_TEXT);
  }
}

const Panel analyzer_panel = {
    .colour = 0x6CC4FF,
    .layout = "source | average range | hold",
    .picture_height = 450.0,
    .state_size = sizeof(AnalyzerView),
    .draw = draw,
    .feed = feed,
    .advance = advance,
    .draw_live = draw_live,
};

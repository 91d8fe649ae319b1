// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The analyzer: it passes its input on, and gives the figures of one channel.

#include "displays/displays.h"
#include "dsp/analysis/analysis_feed.h"
#include "plugin/effect.h"

typedef struct {
  LiveAnalysis analysis;
  uint32_t fed_revision;
  uint32_t frames_to_repeat; ///< The last message, for an editor that opens on a held picture
} Analyzer;

static bool init(void* plugin, double rate, CpuPath path) {
  return live_analysis_init(&((Analyzer*)plugin)->analysis, rate, path);
}

static void release(void* plugin) {
  live_analysis_free(&((Analyzer*)plugin)->analysis);
}

static void set(void* plugin, const void* values) {
  LiveAnalysis* const analysis = &((Analyzer*)plugin)->analysis;
  const AnalyzerControls* const controls = values;
  const AnalysisSource source = (AnalysisSource)controls->source;
  const bool is_paused = controls->hold > 0.0f || controls->enabled <= 0.0f;
  if (source != analysis->source || (analysis->is_paused && !is_paused)) {
    live_analysis_start(analysis, source);
  }
  analysis->is_paused = is_paused;
  analysis->average_seconds = (double)controls->average;
}

static void start(void* plugin, const void* controls) {
  live_analysis_start(&((Analyzer*)plugin)->analysis, SOURCE_LEFT);
  set(plugin, controls);
}

static void process(void* plugin, const Audio* audio, uint32_t frames) {
  Analyzer* const self = plugin;
  live_analysis_process(&self->analysis, audio, frames);
  self->frames_to_repeat -= min_u32(frames, self->frames_to_repeat);
}

/// A figure that does not apply is the bottom of its port's range.
static float port_db(double db) {
  return (float)clamp(db, CURVE_FLOOR_DB, 40.0);
}

static void report(void* plugin, void* values) {
  const LiveAnalysis* const analysis = &((Analyzer*)plugin)->analysis;
  const SignalFigures* const figures = &analysis->figures;
  AnalyzerControls* const controls = values;
  controls->rms = port_db(figures->rms);
  controls->peak = port_db(figures->peak);
  controls->dc = (float)clamp(figures->dc, -1.0, 1.0);
  controls->frequency = (float)clamp(figures->frequency, 0.0, 192000.0);
  controls->thd = port_db(figures->thd);
  controls->thd_n = port_db(figures->thd_n);
  controls->imd = port_db(figures->imd);
  controls->noise = port_db(figures->noise);
  controls->noise_a = port_db(figures->noise_a);
  controls->correlation = isnan(analysis->correlation) ? 0.0f : (float)analysis->correlation;
}

static void watch(void* plugin, bool is_watched) {
  Analyzer* const self = plugin;
  self->analysis.is_brisk = is_watched;
  self->frames_to_repeat = 0;
}

static uint32_t feed(void* plugin, void* bytes, uint32_t room) {
  Analyzer* const self = plugin;
  const bool is_due = self->fed_revision != self->analysis.revision || self->frames_to_repeat == 0;
  if (!is_due || room < sizeof(AnalysisMessage)) {
    return 0;
  }
  AnalysisMessage message;
  analysis_message_fill(&message, &self->analysis);
  memcpy(bytes, &message, sizeof(message));
  self->fed_revision = self->analysis.revision;
  self->frames_to_repeat = frames_in(0.5, self->analysis.rate);
  return sizeof(message);
}

static void observe(const void* plugin, const void* controls, View* view) {
  (void)controls;
  for (int band = 0; band < THIRD_OCTAVES; ++band) {
    view->traces[0][band] = port_db(((const Analyzer*)plugin)->analysis.figures.bands[band]);
  }
}

static const Effect analyzer = {
    .plugin = {.size = sizeof(Analyzer),
               .init = init,
               .release = release,
               .start = start,
               .set = set,
               .report = report,
               .watch = watch,
               .feed = feed,
               .observe = observe,
               .draw = analyzer_display_draw},
    .process = process,
};

DEFINE_EFFECT(analyzer);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mastering limiter, and a loudness meter on its output.

#include "displays/mastering.h"

#include "ceiling_timing.h"
#include "dsp/limiter/level_feed.h"
#include "dsp/mastering/programme.h"
#include "plugin/effect.h"

typedef struct {
  Programme programme;
  Mastering limiter;
  uint64_t ticks_reported;
  bool reset_held;
  LevelFeed feed;
} MasteringPlugin;

static const uint64_t never = UINT64_MAX;

static MasteringSettings settings_of(const MasteringControls* controls) {
  return (MasteringSettings){
      .gain_db = controls->gain,
      .ceiling_db = controls->ceiling,
      .character = controls->character,
      .link = controls->link,
      .dc_filter = controls->dc_filter > 0.0f,
      .unity = controls->unity > 0.0f,
      .is_masked = controls->style > 0.0f,
      .delta = controls->delta > 0.0f,
      .enabled = controls->enabled > 0.0f,
  };
}

static bool init(void* plugin, double rate, CpuPath path) {
  MasteringPlugin* const self = plugin;
  programme_init(&self->programme, rate, path);
  return mastering_init(&self->limiter, rate, path);
}

static void release(void* plugin) {
  mastering_free(&((MasteringPlugin*)plugin)->limiter);
}

static void start(void* plugin, const void* values) {
  MasteringPlugin* const self = plugin;
  const MasteringControls* const controls = values;
  const MasteringSettings settings = settings_of(controls);
  mastering_start(&self->limiter, &settings);
  programme_start(&self->programme);
  self->programme.forecast.settings = settings;
  self->ticks_reported = never;
  self->reset_held = controls->reset > 0.0f;
}

static void reset_maxima(MasteringPlugin* self) {
  peak_meter_reset_max(&self->limiter.peak);
  peak_meter_reset_max(&self->limiter.reduction);
  self->ticks_reported = never;
}

static void set(void* plugin, const void* values) {
  MasteringPlugin* const self = plugin;
  const MasteringControls* const controls = values;
  const MasteringSettings settings = settings_of(controls);
  mastering_set(&self->limiter, &settings);
  self->programme.forecast.settings = settings;
  if (controls->reset > 0.0f && !self->reset_held) {
    programme_restart(&self->programme);
    reset_maxima(self);
  }
  self->reset_held = controls->reset > 0.0f;
}

static void timing(const void* self, const void* values, const float* control, double rate,
                   ControlTiming* timing) {
  (void)self;
  const MasteringControls* const controls = values;
  if (control == &controls->ceiling) {
    *timing = ceiling_timing(mastering_brickwall_shape(rate).lookahead_frames, rate);
  } else if (control == &controls->link) {
    timing->ramp_frames = frames_in(CEILING_RAMP_SECONDS, rate) / 2;
  }
}

static void process(void* plugin, const Audio* audio, uint32_t frames) {
  MasteringPlugin* const self = plugin;
  programme_process(&self->programme, &self->limiter, audio, frames);
  if (self->feed.is_on) {
    const OutputStage output = mastering_output(&self->limiter);
    level_feed_add(&self->feed, &output, audio->out, frames);
  }
  mastering_play_delta(&self->limiter, audio->out, frames);
}

static void transport(void* plugin, const Timeline* timeline) {
  MasteringPlugin* const self = plugin;
  if (programme_follow(&self->programme, timeline)) {
    reset_maxima(self);
  }
}

/// The core raises minus infinity to the bottom of each port's range.
static void report_loudness(MasteringPlugin* self, MasteringControls* controls) {
  const LoudnessMeter* const meter = &self->programme.meter;
  controls->momentary = (float)loudness_momentary(meter);
  controls->short_term = (float)loudness_short_term(meter);
  controls->max_short_term = (float)loudness_max_short_term(meter);
  if (meter->ticks / LOUDNESS_STEP_TICKS != self->ticks_reported / LOUDNESS_STEP_TICKS) {
    controls->integrated = (float)loudness_integrated(meter);
    controls->range = (float)loudness_range(meter);
    const double gain = forecast_gain(&self->programme.forecast, (double)controls->target,
                                      (double)controls->integrated);
    controls->target_gain = isnan(gain) ? controls->gain : (float)gain;
  }
  self->ticks_reported = meter->ticks;
}

static void report(void* plugin, void* values) {
  MasteringPlugin* const self = plugin;
  MasteringControls* const controls = values;
  controls->reduction = peak_meter_read_reduction(&self->limiter.reduction);
  controls->peak = peak_meter_read_db(&self->limiter.peak);
  controls->max_reduction = peak_meter_max_reduction(&self->limiter.reduction);
  controls->max_peak = peak_meter_max_db(&self->limiter.peak);
  controls->latency = (float)mastering_latency(&self->limiter);
  if (self->programme.meter.ticks != self->ticks_reported) {
    report_loudness(self, controls);
  }
}

static void watch(void* plugin, bool is_watched) {
  MasteringPlugin* const self = plugin;
  level_feed_switch(&self->feed, is_watched, self->limiter.input.channels, self->limiter.rate);
}

static uint32_t feed(void* plugin, void* bytes, uint32_t room) {
  return level_feed_write(&((MasteringPlugin*)plugin)->feed, bytes, room);
}

static const Effect mastering = {
    .plugin = {.size = sizeof(MasteringPlugin),
               .init = init,
               .release = release,
               .start = start,
               .set = set,
               .timing = timing,
               .report = report,
               .watch = watch,
               .feed = feed,
               .observe = mastering_display_observe,
               .draw = mastering_display_draw},
    .process = process,
    .transport = transport,
};

DEFINE_EFFECT(mastering);

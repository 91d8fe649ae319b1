// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The limiter in stereo, in mono and for surround.

#include "ceiling_timing.h"
#include "displays/displays.h"
#include "dsp/limiter/level_feed.h"
#include "plugin/effect.h"

typedef struct {
  Limiter limiter;
  uint32_t max_channels;
  bool reset_held;
  LevelFeed feed;
} LimiterPlugin;

static Limiter* limiter_of(void* plugin) {
  return &((LimiterPlugin*)plugin)->limiter;
}

/// From any of the plugins' controls. The mono one has no link.
#define SETTINGS_OF(controls, link_share)                                                          \
  (LimiterSettings) {                                                                              \
    .gain_db = (controls)->gain, .ceiling_db = (controls)->ceiling,                                \
    .release_seconds = (double)(controls)->release / 1000.0,                                       \
    .lookahead_seconds = (double)(controls)->lookahead / 1000.0, .link = (link_share),             \
    .true_peak = (controls)->true_peak > 0.0f, .soft = (controls)->mode > 0.0f,                    \
    .enabled = (controls)->enabled > 0.0f,                                                         \
  }

static LimiterSettings limiter_settings(const LimiterControls* controls) {
  return SETTINGS_OF(controls, controls->link);
}

static LimiterSettings limiter_mono_settings(const LimiterMonoControls* controls) {
  return SETTINGS_OF(controls, 0.0f);
}

static LimiterSettings limiter_surround_settings(const LimiterSurroundControls* controls) {
  return SETTINGS_OF(controls, controls->link);
}

static bool init(LimiterPlugin* self, uint32_t channels, double rate, CpuPath path) {
  self->max_channels = channels;
  return limiter_init(&self->limiter, (int)channels, rate, path);
}

static void release(void* plugin) {
  limiter_free(limiter_of(plugin));
}

static void follow_reset(LimiterPlugin* self, float reset) {
  if (reset > 0.0f && !self->reset_held) {
    peak_meter_reset_max(&self->limiter.peak);
    peak_meter_reset_max(&self->limiter.reduction);
  }
  self->reset_held = reset > 0.0f;
}

static void add_to_feed(LimiterPlugin* self, const Audio* audio, uint32_t frames) {
  const uint32_t channels = min_u32(audio->channels, self->max_channels);
  if (channels != self->feed.channels) {
    level_feed_switch(&self->feed, true, (int)channels, self->limiter.rate);
  }
  OutputStage stages[MAX_PAIRS];
  for (uint32_t pair = 0; 2 * pair < channels; ++pair) {
    stages[pair] = limiter_output(&self->limiter, pair);
  }
  level_feed_add(&self->feed, stages, audio->out, frames);
}

static void process(void* plugin, const Audio* audio, uint32_t frames) {
  LimiterPlugin* const self = plugin;
  limiter_process(&self->limiter, audio, frames);
  if (self->feed.is_on) {
    add_to_feed(self, audio, frames);
  }
}

static void watch(void* plugin, bool is_watched) {
  LimiterPlugin* const self = plugin;
  level_feed_switch(&self->feed, is_watched, (int)self->max_channels, self->limiter.rate);
}

static uint32_t feed(void* plugin, void* bytes, uint32_t room) {
  return level_feed_write(&((LimiterPlugin*)plugin)->feed, bytes, room);
}

#define DEFINE_LIMITER(name, Controls, channels)                                                   \
  static bool init_##name(void* plugin, double rate, CpuPath path) {                               \
    return init(plugin, channels, rate, path);                                                     \
  }                                                                                                \
  static void start_##name(void* plugin, const void* controls) {                                   \
    const LimiterSettings settings = name##_settings(controls);                                    \
    limiter_start(limiter_of(plugin), &settings);                                                  \
    follow_reset(plugin, ((const Controls*)controls)->reset);                                      \
  }                                                                                                \
  static void set_##name(void* plugin, const void* controls) {                                     \
    const LimiterSettings settings = name##_settings(controls);                                    \
    limiter_set(limiter_of(plugin), &settings);                                                    \
    follow_reset(plugin, ((const Controls*)controls)->reset);                                      \
  }                                                                                                \
  static void timing_##name(const void* plugin, const void* controls, const float* control,        \
                            double rate, ControlTiming* timing) {                                  \
    const LimiterPlugin* const self = plugin;                                                      \
    if (control == &((const Controls*)controls)->ceiling) {                                        \
      *timing = ceiling_timing(limiter_longest_lookahead(&self->limiter), rate);                   \
    }                                                                                              \
  }                                                                                                \
  static void report_##name(void* plugin, void* controls) {                                        \
    Limiter* const dsp = limiter_of(plugin);                                                       \
    ((Controls*)controls)->reduction = peak_meter_read_reduction(&dsp->reduction);                 \
    ((Controls*)controls)->peak = peak_meter_read_db(&dsp->peak);                                  \
    ((Controls*)controls)->max_reduction = peak_meter_max_reduction(&dsp->reduction);              \
    ((Controls*)controls)->max_peak = peak_meter_max_db(&dsp->peak);                               \
    ((Controls*)controls)->latency = (float)limiter_latency(dsp);                                  \
  }                                                                                                \
  static void observe_##name(const void* self, const void* controls, View* view) {                 \
    (void)self;                                                                                    \
    limiter_display_add(view, ((const Controls*)controls)->reduction);                             \
  }                                                                                                \
  static const Effect name = {                                                                     \
      .plugin = {.size = sizeof(LimiterPlugin),                                                    \
                 .init = init_##name,                                                              \
                 .release = release,                                                               \
                 .start = start_##name,                                                            \
                 .set = set_##name,                                                                \
                 .timing = timing_##name,                                                          \
                 .report = report_##name,                                                          \
                 .watch = watch,                                                                   \
                 .feed = feed,                                                                     \
                 .observe = observe_##name,                                                        \
                 .draw = limiter_display_draw},                                                    \
      .process = process,                                                                          \
  };                                                                                               \
  DEFINE_EFFECT(name)

DEFINE_LIMITER(limiter, LimiterControls, 2);
DEFINE_LIMITER(limiter_mono, LimiterMonoControls, 1);
DEFINE_LIMITER(limiter_surround, LimiterSurroundControls, AUDIO_MAX_CHANNELS);

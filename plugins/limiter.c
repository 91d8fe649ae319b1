// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The stereo and the mono limiter.

#include "displays/displays.h"
#include "lv2/effect.h"

static LimiterSettings settings_of(const LimiterControls* controls) {
  return (LimiterSettings){
      .gain_db = controls->gain,
      .ceiling_db = controls->ceiling,
      .release_seconds = (double)controls->release / 1000.0,
      .lookahead_seconds = (double)controls->lookahead / 1000.0,
      .link = controls->link,
      .true_peak = controls->true_peak > 0.0f,
      .soft = controls->mode > 0.0f,
      .enabled = controls->enabled > 0.0f,
  };
}

static bool init_stereo(void* self, double rate, CpuPath path) {
  return limiter_init(self, 2, rate, path);
}

static bool init_mono(void* self, double rate, CpuPath path) {
  return limiter_init(self, 1, rate, path);
}

static void release(void* self) {
  limiter_free(self);
}

static void start(void* self, const void* controls) {
  const LimiterSettings settings = settings_of(controls);
  limiter_start(self, &settings);
}

static void set(void* self, const void* controls) {
  const LimiterSettings settings = settings_of(controls);
  limiter_set(self, &settings);
}

static void process(void* self, const Audio* audio, uint32_t frames) {
  limiter_process(self, audio, frames);
}

static void report(void* self, void* values) {
  LimiterControls* const controls = values;
  Limiter* const stages = self;
  const float reduction = peak_meter_read_db(&stages->reduction);
  controls->reduction = reduction > 0.0f ? reduction : 0.0f;
  controls->peak = peak_meter_read_db(&stages->peak);
  controls->latency = (float)limiter_latency(stages);
}

#define DEFINE_LIMITER(name, init_function)                                                        \
  static const Effect name = {                                                                     \
      .plugin = {.size = sizeof(Limiter),                                                          \
                 .init = (init_function),                                                          \
                 .release = release,                                                               \
                 .start = start,                                                                   \
                 .set = set,                                                                       \
                 .report = report,                                                                 \
                 .observe = limiter_display_observe,                                               \
                 .draw = limiter_display_draw},                                                    \
      .process = process,                                                                          \
  };                                                                                               \
  DEFINE_EFFECT(name)

DEFINE_LIMITER(limiter, init_stereo);
DEFINE_LIMITER(limiter_mono, init_mono);

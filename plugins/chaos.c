// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The chaotic oscillator.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Chaos chaos;
  SeedControl seed;
} ChaosPlugin;

static ChaosSettings settings_of(const ChaosControls* controls) {
  return (ChaosSettings){
      .hz = (double)controls->freq,
      .interval_semitones = (double)controls->interval,
      .asymmetry = (double)controls->asymmetry,
      .wobble = (double)controls->wobble,
      .spread = (double)controls->spread,
      .drive = controls->drive,
      .voices = (uint32_t)controls->voices,
      .lock = controls->lock > 0.0f,
  };
}

static bool init(void* handle, double rate, CpuPath path) {
  ChaosPlugin* const self = handle;
  self->seed = seed_control_new();
  return chaos_init(&self->chaos, rate, path);
}

static void release(void* handle) {
  ChaosPlugin* const self = handle;
  chaos_free(&self->chaos);
}

static void start(void* handle, const void* values) {
  const ChaosControls* const controls = values;
  ChaosPlugin* const self = handle;
  const ChaosSettings settings = settings_of(controls);
  seed_control_set(&self->seed, controls->seed);
  chaos_start(&self->chaos, &settings, self->seed.value);
}

static void set(void* handle, const void* values) {
  const ChaosControls* const controls = values;
  ChaosPlugin* const self = handle;
  const ChaosSettings settings = settings_of(controls);
  chaos_set(&self->chaos, &settings);
  if (seed_control_set(&self->seed, controls->seed)) {
    regulator_seed(&self->chaos.regulator, self->seed.value);
  }
}

static void render(void* handle, float* left, float* right, uint32_t frames) {
  ChaosPlugin* const self = handle;
  chaos_render(&self->chaos, left, right, frames);
}

static double scope_hz(const void* self, const void* controls) {
  (void)self;
  return settings_of(controls).hz;
}

static const Generator chaos = {
    .plugin =
        {
            .size = sizeof(ChaosPlugin),
            .init = init,
            .release = release,
            .start = start,
            .set = set,
            .draw = waveform_display_draw,
        },
    .render_stereo = render,
    .scope_hz = scope_hz,
};

DEFINE_GENERATOR(chaos);

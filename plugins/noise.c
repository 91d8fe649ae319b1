// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Noise of five colours, in any band.

#include "displays/displays.h"
#include "plugin/generator.h"

typedef struct {
  Noise noise;
  SeedControl seed;
} NoisePlugin;

static NoiseSettings settings_of(const NoiseControls* controls) {
  return (NoiseSettings){(Color)controls->color, controls->distribution > 0.0f, controls->stereo,
                         band_limits((double)controls->low, (double)controls->high)};
}

static bool init(void* handle, double rate, CpuPath path) {
  NoisePlugin* const self = handle;
  noise_init(&self->noise, rate, path);
  self->seed = seed_control_new();
  return true;
}

static void start(void* handle, const void* values) {
  const NoiseControls* const controls = values;
  NoisePlugin* const self = handle;
  seed_control_set(&self->seed, controls->seed);
  noise_start(&self->noise, settings_of(controls), self->seed.value);
}

static void set(void* handle, const void* values) {
  const NoiseControls* const controls = values;
  NoisePlugin* const self = handle;
  const NoiseSettings settings = settings_of(controls);
  noise_set(&self->noise, &settings);
  if (seed_control_set(&self->seed, controls->seed)) {
    noise_seed(&self->noise, self->seed.value);
  }
}

static void render(void* handle, float* left, float* right, uint32_t frames) {
  NoisePlugin* const self = handle;
  noise_render(&self->noise, left, right, frames);
}

static bool add(void* handle, const float gains[2], const Audio* audio, uint32_t frames) {
  NoisePlugin* const self = handle;
  return noise_add(&self->noise, gains, audio, frames);
}

static const Generator noise = {
    .plugin =
        {
            .size = sizeof(NoisePlugin),
            .init = init,
            .start = start,
            .set = set,
            .draw = noise_display_draw,
        },
    .render_stereo = render,
    .add = add,
};

DEFINE_GENERATOR(noise);

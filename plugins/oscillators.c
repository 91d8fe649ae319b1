// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sine, square, saw and triangle: one oscillator, with its wave fixed.

#include "displays/displays.h"

static OscillatorSettings settings_of(Wave wave, const Controls* controls) {
  return (OscillatorSettings){
      .hz = (double)controls->freq,
      .glide_seconds = (double)controls->glide / 1000.0,
      .shift = (double)controls->phase / 360.0,
      .width = (double)(wave == WAVE_TRIANGLE ? controls->skew : controls->width),
  };
}

static bool init(void* self, double rate, CpuPath path) {
  oscillator_init(self, rate, path);
  return true;
}

static void start(Oscillator* oscillator, Wave wave, const Controls* controls) {
  const OscillatorSettings settings = settings_of(wave, controls);
  oscillator_start(oscillator, wave, &settings, 0);
}

static void set(void* self, const Controls* controls) {
  Oscillator* const oscillator = self;
  const OscillatorSettings settings = settings_of(oscillator->wave, controls);
  oscillator_set(oscillator, &settings);
}

static void render(void* self, float* const sound[2], uint32_t frames) {
  oscillator_render(self, sound[0], frames);
}

#define OSCILLATOR_PLUGIN(name, wave)                                                              \
  static void start_##name(void* self, const Controls* controls) {                                 \
    start(self, wave, controls);                                                                   \
  }                                                                                                \
  const PluginType name##_plugin = {                                                               \
      .size = sizeof(Oscillator),                                                                  \
      .init = init,                                                                                \
      .start = start_##name,                                                                       \
      .set = set,                                                                                  \
      .render = render,                                                                            \
      .scope_hz = waveform_display_hz,                                                             \
      .draw = waveform_display_draw,                                                               \
  }

OSCILLATOR_PLUGIN(sine, WAVE_SINE);
OSCILLATOR_PLUGIN(square, WAVE_SQUARE);
OSCILLATOR_PLUGIN(saw, WAVE_SAW);
OSCILLATOR_PLUGIN(triangle, WAVE_TRIANGLE);

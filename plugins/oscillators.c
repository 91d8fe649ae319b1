// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sine, square, saw and triangle: one oscillator, with its wave fixed.

#include "displays/displays.h"
#include "plugin/generator.h"

static OscillatorSettings settings_from(float freq, float glide, float phase, float width) {
  return (OscillatorSettings){
      .hz = (double)freq,
      .glide_seconds = (double)glide / 1000.0,
      .shift = (double)phase / 360.0,
      .width = (double)width,
  };
}

static OscillatorSettings sine_settings(const SineControls* controls) {
  return settings_from(controls->freq, controls->glide, controls->phase, 0.0f);
}

static OscillatorSettings square_settings(const SquareControls* controls) {
  return settings_from(controls->freq, controls->glide, controls->phase, controls->width);
}

static OscillatorSettings saw_settings(const SawControls* controls) {
  return settings_from(controls->freq, controls->glide, controls->phase, 0.0f);
}

static OscillatorSettings triangle_settings(const TriangleControls* controls) {
  return settings_from(controls->freq, controls->glide, controls->phase, controls->skew);
}

static bool init(void* self, double rate, CpuPath path) {
  oscillator_init(self, rate, path);
  return true;
}

static void render(void* self, float* sound, uint32_t frames) {
  oscillator_render(self, sound, frames);
}

#define DEFINE_OSCILLATOR(name, Controls, wave)                                                    \
  static void name##_start(void* self, const void* controls) {                                     \
    const OscillatorSettings settings = name##_settings(controls);                                 \
    oscillator_start(self, wave, &settings, 0);                                                    \
  }                                                                                                \
  static void name##_set(void* self, const void* controls) {                                       \
    const OscillatorSettings settings = name##_settings(controls);                                 \
    oscillator_set(self, &settings);                                                               \
  }                                                                                                \
  static void name##_timing(const void* self, const void* controls, const float* control,          \
                            double rate, ControlTiming* timing) {                                  \
    (void)self;                                                                                    \
    if (control == &((const Controls*)controls)->freq) {                                           \
      *timing = timing_of_glide(name##_settings(controls).glide_seconds, rate);                    \
    }                                                                                              \
  }                                                                                                \
  static double name##_hz(const void* controls) {                                                  \
    return name##_settings(controls).hz;                                                           \
  }                                                                                                \
  static const Generator name = {                                                                  \
      .plugin = {.size = sizeof(Oscillator),                                                       \
                 .init = init,                                                                     \
                 .start = name##_start,                                                            \
                 .set = name##_set,                                                                \
                 .timing = name##_timing,                                                          \
                 .draw = waveform_display_draw},                                                   \
      .render_mono = render,                                                                       \
      .scope_hz = name##_hz,                                                                       \
  };                                                                                               \
  DEFINE_GENERATOR(name)

DEFINE_OSCILLATOR(sine, SineControls, WAVE_SINE);
DEFINE_OSCILLATOR(square, SquareControls, WAVE_SQUARE);
DEFINE_OSCILLATOR(saw, SawControls, WAVE_SAW);
DEFINE_OSCILLATOR(triangle, TriangleControls, WAVE_TRIANGLE);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sine, square, saw and triangle: one oscillator, with its wave fixed.

#include "displays/displays.h"
#include "dsp/tone/modulated_oscillator.h"
#include "plugin/generator.h"

/// What the four have in common.
typedef struct {
  ModulatedSettings settings;
  double beats;
  bool sync;
} WaveControls;

#define WAVE_CONTROLS(controls, own_width)                                                         \
  (WaveControls) {                                                                                 \
    {{.hz = (double)(controls)->freq,                                                              \
      .glide_seconds = (double)(controls)->glide / 1000.0,                                         \
      .shift = (double)(controls)->phase / 360.0,                                                  \
      .width = (double)(own_width)},                                                               \
     (Modulation)(controls)->modulation,                                                           \
     (controls)->depth},                                                                           \
        period_in_beats((controls)->beats), (controls)->sync > 0.0f                                \
  }

static WaveControls sine_controls(const SineControls* controls) {
  return WAVE_CONTROLS(controls, 0.0f);
}

static WaveControls square_controls(const SquareControls* controls) {
  return WAVE_CONTROLS(controls, controls->width);
}

static WaveControls saw_controls(const SawControls* controls) {
  return WAVE_CONTROLS(controls, 0.0f);
}

static WaveControls triangle_controls(const TriangleControls* controls) {
  return WAVE_CONTROLS(controls, controls->skew);
}

typedef struct {
  ModulatedOscillator oscillator;
  const Timeline* timeline;
} WavePlugin;

static void use_timeline(void* self, const Timeline* timeline) {
  ((WavePlugin*)self)->timeline = timeline;
}

/// While the transport stands, a wave with beats runs on at the tempo.
static ModulatedSettings settings_of(const WaveControls* controls, const Timeline* timeline) {
  ModulatedSettings settings = controls->settings;
  if (controls->beats > 0.0) {
    const double speed = timeline_rolls(timeline) ? timeline->speed : 1.0;
    settings.carrier.hz =
        clamp(speed * timeline->bpm / 60.0 / controls->beats, 1e-4, timeline->rate);
    settings.carrier.glide_seconds = 0.0;
  }
  return settings;
}

static void start(WavePlugin* self, WaveControls controls) {
  const Timeline* const timeline = self->timeline;
  const ModulatedSettings settings = settings_of(&controls, timeline);
  const double synced_cycles =
      controls.sync ? timeline->frame * settings.carrier.hz / timeline->rate : 0.0;
  modulated_oscillator_start(
      &self->oscillator, &settings,
      phase_of(controls.beats > 0.0 ? timeline->beat / controls.beats : synced_cycles));
}

static void set(WavePlugin* self, WaveControls controls) {
  const ModulatedSettings settings = settings_of(&controls, self->timeline);
  modulated_oscillator_set(&self->oscillator, &settings);
  if (controls.beats > 0.0 && timeline_rolls(self->timeline)) {
    modulated_oscillator_lock(&self->oscillator, phase_of(self->timeline->beat / controls.beats));
  }
}

static bool add(void* self, const float gains[2], const Audio* audio, uint32_t frames) {
  ModulatedOscillator* const oscillator = &((WavePlugin*)self)->oscillator;
  return modulated_oscillator_is_plain(oscillator) &&
         oscillator_add(&oscillator->plain, gains, audio, frames);
}

static void hear(void* self, const Audio* audio, uint32_t frames) {
  modulated_oscillator_hear(&((WavePlugin*)self)->oscillator, audio, frames);
}

static void render(void* self, float* sound, uint32_t frames) {
  modulated_oscillator_render(&((WavePlugin*)self)->oscillator, sound, frames);
}

#define DEFINE_OSCILLATOR(name, Controls, wave)                                                    \
  static bool name##_init(void* self, double rate, CpuPath path) {                                 \
    modulated_oscillator_init(&((WavePlugin*)self)->oscillator, wave, rate, path);                 \
    return true;                                                                                   \
  }                                                                                                \
  static void name##_start(void* self, const void* controls) {                                     \
    start(self, name##_controls(controls));                                                        \
  }                                                                                                \
  static void name##_set(void* self, const void* controls) {                                       \
    set(self, name##_controls(controls));                                                          \
  }                                                                                                \
  static void name##_timing(const void* self, const void* controls, const float* control,          \
                            double rate, ControlTiming* timing) {                                  \
    (void)self;                                                                                    \
    if (control == &((const Controls*)controls)->freq) {                                           \
      *timing = timing_of_glide((double)((const Controls*)controls)->glide / 1000.0, rate);        \
    }                                                                                              \
  }                                                                                                \
  static double name##_hz(const void* self, const void* controls) {                                \
    const WaveControls wave_controls = name##_controls(controls);                                  \
    return settings_of(&wave_controls, ((const WavePlugin*)self)->timeline).carrier.hz;            \
  }                                                                                                \
  static const Generator name = {                                                                  \
      .plugin = {.size = sizeof(WavePlugin),                                                       \
                 .init = name##_init,                                                              \
                 .start = name##_start,                                                            \
                 .set = name##_set,                                                                \
                 .timing = name##_timing,                                                          \
                 .draw = waveform_display_draw},                                                   \
      .render_mono = render,                                                                       \
      .add = add,                                                                                  \
      .hear = hear,                                                                                \
      .use_timeline = use_timeline,                                                                \
      .scope_hz = name##_hz,                                                                       \
  };                                                                                               \
  DEFINE_GENERATOR(name)

DEFINE_OSCILLATOR(sine, SineControls, WAVE_SINE);
DEFINE_OSCILLATOR(square, SquareControls, WAVE_SQUARE);
DEFINE_OSCILLATOR(saw, SawControls, WAVE_SAW);
DEFINE_OSCILLATOR(triangle, TriangleControls, WAVE_TRIANGLE);

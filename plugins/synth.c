// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The MIDI instrument.

#include "displays/displays.h"
#include "plugin/instrument.h"

static SynthSettings settings_of(const SynthControls* controls) {
  return (SynthSettings){
      .wave = (int)controls->wave,
      .tuning_hz = (double)controls->tuning,
      .bend_semitones = (double)controls->bend_range,
      .attack_seconds = (double)controls->attack / 1000.0,
      .decay_seconds = (double)controls->decay / 1000.0,
      .sustain = (double)controls->sustain,
      .release_seconds = (double)controls->release / 1000.0,
  };
}

static bool init(void* self, double rate, CpuPath path) {
  return synth_init(self, rate, path);
}

static void release(void* self) {
  synth_free(self);
}

static void start(void* self, const void* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_start(self, &settings);
}

static void set(void* self, const void* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_set(self, &settings);
}

/// A held note follows the sustain level by its decay, which may be next to instant.
static void timing(const void* self, const void* values, const float* control, double rate,
                   ControlTiming* own) {
  (void)self;
  const SynthControls* const controls = values;
  if (control == &controls->tuning || control == &controls->bend_range) {
    own->ramp_frames = GRAIN * grains_in(VOICE_BEND_SECONDS, rate) / 2;
  } else if (control == &controls->sustain) {
    own->ramp_frames = GRAIN;
  }
}

static void midi(void* self, const uint8_t* message, uint32_t size) {
  midi_play(self, message, size);
}

static bool render(void* self, float* left, float* right, uint32_t frames) {
  return synth_render(self, left, right, frames);
}

/// The A two octaves below the tuning.
static double scope_hz(const void* self, const void* controls) {
  (void)self;
  return settings_of(controls).tuning_hz / 4.0;
}

static const Instrument synth = {
    .plugin =
        {
            .size = sizeof(Synth),
            .init = init,
            .release = release,
            .start = start,
            .set = set,
            .timing = timing,
            .draw = waveform_display_draw,
        },
    .midi = midi,
    .render = render,
    .scope_hz = scope_hz,
};

DEFINE_INSTRUMENT(synth);

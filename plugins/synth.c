// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "displays/displays.h"

static SynthSettings settings_of(const Controls* controls) {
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

static void start(void* self, const Controls* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_start(self, &settings);
}

static void set(void* self, const Controls* controls) {
  const SynthSettings settings = settings_of(controls);
  synth_set(self, &settings);
}

static void midi(void* self, const uint8_t* message, uint32_t size) {
  midi_play(self, message, size);
}

static void render(void* self, float* const sound[2], uint32_t frames) {
  synth_render(self, sound[0], frames);
}

const PluginType synth_plugin = {
    .size = sizeof(Synth),
    .init = init,
    .release = release,
    .start = start,
    .set = set,
    .midi = midi,
    .render = render,
    .sample_exact = true,
    .scope_hz = synth_display_hz,
    .draw = waveform_display_draw,
};

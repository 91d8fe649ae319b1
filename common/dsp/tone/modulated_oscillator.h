// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An oscillator that an input can modulate. Real-time safe but for modulated_oscillator_init.
//
// The plain oscillator keeps the pitch and the phase throughout. A change of modulation fades to
// its sound and from there to the new one.

#pragma once

#include "dsp/tone/modulated_wave.h"
#include "dsp/tone/oscillator.h"

typedef struct {
  OscillatorSettings carrier;
  Modulation modulation;
  float depth;
} ModulatedSettings;

typedef struct {
  Modulation wanted;
  Modulation running;
  Ramp share;           ///< Of the modulated wave in the sound
  uint32_t cold_frames; ///< Until the modulated wave can be heard
  Oscillator plain;
  Modulator modulator;
  ModulatedWave modulated;
} ModulatedOscillator;

void modulated_oscillator_init(ModulatedOscillator* self, Wave wave, double rate, CpuPath path);

/// Starts at `phase` as if it had always run with these settings, on a silent input.
void modulated_oscillator_start(ModulatedOscillator* self, const ModulatedSettings* settings,
                                uint64_t phase);

void modulated_oscillator_set(ModulatedOscillator* self, const ModulatedSettings* settings);

/// As oscillator_lock().
void modulated_oscillator_lock(ModulatedOscillator* self, uint64_t phase);

/// Whether `plain` makes all of the sound, and the input does not matter.
static inline bool modulated_oscillator_is_plain(const ModulatedOscillator* self) {
  return self->wanted == MODULATION_NONE && self->running == MODULATION_NONE;
}

/// Takes every frame of the input, up to a chunk at a time.
static inline void modulated_oscillator_hear(ModulatedOscillator* self, const Audio* audio,
                                             uint32_t frames) {
  if (!modulated_oscillator_is_plain(self)) {
    ON_PATH(self->plain.path, modulator_hear)(&self->modulator, audio, frames);
  }
}

/// Renders the frames that were heard last, rounded up to whole grains.
void modulated_oscillator_render(ModulatedOscillator* self, float* out, uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/tone/modulated_oscillator.h"

#include <string.h>

static const double fade_seconds = 0.02;

/// A depth under this could not be heard, and could make denormal numbers.
static const float min_depth = 1e-9f;

void modulated_oscillator_init(ModulatedOscillator* self, Wave wave, double rate, CpuPath path) {
  oscillator_init(&self->plain, rate, path);
  modulated_wave_init(&self->modulated, wave, rate, path);
}

static void aim(ModulatedOscillator* self, const ModulatedSettings* settings, uint32_t frames) {
  const Wave wave = self->modulated.wave;
  const bool applies = settings->modulation != MODULATION_WIDTH || kinds_of_edge(wave) == 2;
  self->wanted = applies ? settings->modulation : MODULATION_NONE;
  ramp_to(&self->modulated.depth, settings->depth < min_depth ? 0.0f : settings->depth,
          frames * oversampling_of(wave));
}

/// How far the modulated wave's phases must run ahead of the plain one's to sound with them.
static uint64_t extra_lead(const ModulatedOscillator* self) {
  const uint32_t frames = modulated_wave_lead(&self->modulated) - oscillator_lead(&self->plain);
  return phase_of(frames * fmin(self->plain.frequency.value, FASTEST_TONE));
}

static void take_up_wanted(ModulatedOscillator* self) {
  self->running = self->wanted;
  if (self->running != MODULATION_NONE) {
    modulated_wave_start(&self->modulated, self->running, extra_lead(self));
    self->cold_frames = MODULATED_WARM_UP;
  }
}

/// Moves `carrier` on by 1 to `frames` frames, and returns how many.
static uint32_t render_modulated(ModulatedOscillator* self, Oscillator* carrier, const float* input,
                                 float* out, uint32_t frames) {
  const uint32_t most = oversampling_of(carrier->wave) > 1 ? CHUNK / 2 : CHUNK;
  const uint32_t span =
      oscillator_carry(carrier, &self->modulated.signals.carrier, min_u32(frames, most));
  modulated_wave_render(&self->modulated, input, out, span);
  oscillator_fade_near_nyquist(carrier, out, span);
  return span;
}

void modulated_oscillator_start(ModulatedOscillator* self, const ModulatedSettings* settings,
                                uint64_t phase) {
  oscillator_start(&self->plain, self->modulated.wave, &settings->carrier, phase);
  aim(self, settings, 0);
  take_up_wanted(self);
  self->modulator = (Modulator){0};
  self->share = ramp_at(self->running == MODULATION_NONE ? 0.0f : 1.0f);
  self->cold_frames = 0;
  if (self->running != MODULATION_NONE) {
    ALIGNED float unheard[MODULATED_WARM_UP];
    self->plain.phasor.phase -= MODULATED_WARM_UP * self->plain.phasor.step;
    render_modulated(self, &self->plain, self->modulator.samples + MODULATOR_PAST, unheard,
                     MODULATED_WARM_UP);
  }
}

void modulated_oscillator_set(ModulatedOscillator* self, const ModulatedSettings* settings) {
  oscillator_set(&self->plain, &settings->carrier);
  if (settings->modulation != MODULATION_NONE || !modulated_oscillator_is_plain(self)) {
    aim(self, settings,
        self->running == MODULATION_NONE ? 0 : frames_in(RAMP_SECONDS, self->plain.rate));
  }
}

void modulated_oscillator_lock(ModulatedOscillator* self, uint64_t phase) {
  // Only under this modulation does the wave stay on the beat. Its lead was for an earlier tempo.
  if (self->running == MODULATION_WIDTH && self->wanted == MODULATION_WIDTH) {
    phase += extra_lead(self) - self->modulated.deviation;
  }
  const uint64_t before = self->plain.phasor.phase;
  oscillator_lock(&self->plain, phase);
  // The bare phase has jumped, which must not be taken for a frequency.
  for (size_t i = 0; i < CARRIER_PAST; ++i) {
    self->modulated.signals.carrier.bare[i] +=
        (uint32_t)((self->plain.phasor.phase - before) >> 32U);
  }
}

/// Renders a grain of both waves, and fades towards the one that is wanted.
static void render_fading(ModulatedOscillator* self, const float* input, float* out) {
  if (ramp_rests_at(&self->share, 1.0f)) {
    oscillator_resume(&self->plain);
  }
  Oscillator carrier = self->plain;
  ALIGNED float modulated[GRAIN];
  render_modulated(self, &carrier, input, modulated, GRAIN);
  oscillator_render(&self->plain, out, GRAIN);
  if (self->cold_frames > 0) {
    self->cold_frames -= GRAIN;
    return;
  }
  ramp_to(&self->share, self->running == self->wanted ? 1.0f : 0.0f,
          frames_in(fade_seconds, self->plain.rate));
  ON_PATH(self->plain.path, ramp_blend)(&self->share, modulated, out, GRAIN);
  ramp_advance(&self->share, GRAIN);
}

void modulated_oscillator_render(ModulatedOscillator* self, float* out, uint32_t frames) {
  const float* const input = self->modulator.samples + MODULATOR_PAST;
  for (uint32_t done = 0; done < frames;) {
    if (self->running != self->wanted && ramp_rests_at(&self->share, 0.0f)) {
      take_up_wanted(self);
    }
    if (self->running == MODULATION_NONE) {
      oscillator_render(&self->plain, out + done, frames - done);
      done = frames;
    } else if (self->running == self->wanted && ramp_rests_at(&self->share, 1.0f)) {
      done += render_modulated(self, &self->plain, input + done, out + done, frames - done);
    } else {
      render_fading(self, input + done, out + done);
      done += GRAIN;
    }
  }
}

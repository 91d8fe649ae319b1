// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sound.h"

#include "dsp/tone/sine.h"
#include "modulation.h"
#include "shape.h"

double sbg_sound_hz(const SbgVoice* voice, size_t phasor) {
  switch (voice->kind) {
  case SBG_BINAURAL:
  case SBG_MONAURAL:
  case SBG_WAVE:
    return voice->carrier + (phasor == 0 ? 0.5 : -0.5) * voice->beat_hz;
  default:
    return phasor == 0 ? voice->carrier : voice->beat_hz;
  }
}

static uint32_t whole_grains(const SbgSound* sound) {
  return round_up(sound->frames, GRAIN);
}

static void fill_phases(const SbgSound* sound, const SbgStudio* studio, size_t phasor,
                        uint32_t* phases) {
  ON_PATH(studio->path, phasor_fill)(&sound->phasors[phasor], phases, whole_grains(sound));
}

static double tone_level(const SbgVoice* voice, const SbgStudio* studio, size_t phasor,
                         uint32_t harmonic) {
  const double hz = sbg_sound_hz(voice, phasor);
  const double gain = voice->kind == SBG_BINAURAL ? sbg_sequence_gain(studio->sequence, hz) : 1.0;
  return voice->level * gain * nyquist_fade(fabs(hz) * harmonic / studio->rate);
}

static Ramp tone_ramp(const SbgSound* sound, const SbgStudio* studio, size_t phasor,
                      uint32_t harmonic, double amplitude) {
  return sbg_sound_ramp(amplitude * tone_level(&sound->from, studio, phasor, harmonic),
                        amplitude * tone_level(&sound->to, studio, phasor, harmonic),
                        sound->frames);
}

/// Adds the odd harmonics of one phasor. A sine is one partial.
static void add_partials(const SbgSound* sound, const SbgStudio* studio, size_t phasor,
                         const SbgPartial* partials, size_t count, float* sum) {
  ALIGNED uint32_t phases[CHUNK];
  fill_phases(sound, studio, phasor, phases);
  for (uint32_t i = 0; i < count; ++i) {
    const uint32_t harmonic = 2 * i + 1;
    const uint32_t shift = (uint32_t)(phase_of(partials[i].phase) >> 32U);
    const Ramp gain = tone_ramp(sound, studio, phasor, harmonic, partials[i].amplitude);
    if (!ramp_rests_at(&gain, 0.0f)) {
      ON_PATH(studio->path, sine_add)(phases, harmonic, shift, &gain, sum, whole_grains(sound));
    }
  }
}

static void fill_tone(const SbgSound* sound, SbgStudio* studio, size_t phasor, float* out) {
  if (sound->from.shape == WAVE_SINE) {
    ALIGNED uint32_t phases[CHUNK];
    fill_phases(sound, studio, phasor, phases);
    ON_PATH(studio->path, sine_fill)(phases, out, whole_grains(sound));
  } else {
    sbg_shape_tone(&studio->waveform, sound->from.shape, sound->phasors[phasor], out,
                   whole_grains(sound));
  }
}

static void add_tone(const SbgSound* sound, SbgStudio* studio, size_t phasor, double amplitude,
                     float* sum) {
  if (sound->from.shape == WAVE_SINE) {
    add_partials(sound, studio, phasor, &(SbgPartial){.amplitude = amplitude}, 1, sum);
    return;
  }
  ALIGNED float tone[CHUNK];
  const Ramp gain = tone_ramp(sound, studio, phasor, 1, amplitude);
  fill_tone(sound, studio, phasor, tone);
  ON_PATH(studio->path, ramp_add)(&gain, tone, sum, sound->frames);
}

static void add_isochronic(const SbgSound* sound, SbgStudio* studio, float* sum) {
  ALIGNED float tone[CHUNK];
  ALIGNED float gate[CHUNK];
  fill_tone(sound, studio, 0, tone);
  sbg_fill_gate(sound, studio, gate);
  for (size_t i = 0; i < sound->frames; ++i) {
    tone[i] *= gate[i];
  }
  const Ramp gain = tone_ramp(sound, studio, 0, 1, 1.0);
  ON_PATH(studio->path, ramp_add)(&gain, tone, sum, sound->frames);
}

void sbg_sound_add(const SbgSound* sound, SbgStudio* studio, SbgBus* bus) {
  const SbgWave* const wave = studio->sequence->waves[sound->from.wave];
  switch (sound->from.kind) {
  case SBG_EMPTY:
    break;
  case SBG_BINAURAL:
    add_tone(sound, studio, 0, 1.0, bus->left);
    add_tone(sound, studio, 1, 1.0, bus->right);
    break;
  case SBG_MONAURAL:
    add_tone(sound, studio, 0, 0.5, bus->both);
    add_tone(sound, studio, 1, 0.5, bus->both);
    break;
  case SBG_WAVE:
    add_partials(sound, studio, 0, wave->partials, wave->count, bus->left);
    add_partials(sound, studio, 1, wave->partials, wave->count, bus->right);
    break;
  case SBG_ISOCHRONIC:
    add_isochronic(sound, studio, bus->both);
    break;
  case SBG_BELL:
    add_tone(sound, studio, 0, 1.0, bus->both);
    break;
  case SBG_SPIN:
    sbg_add_delay_spin(sound, studio, bus);
    break;
  case SBG_BROWN_SPIN:
    sbg_add_level_spin(sound, studio, sbg_noise_bed_samples(&studio->brown), bus);
    break;
  case SBG_WHITE_SPIN:
    sbg_add_level_spin(sound, studio, sbg_noise_bed_samples(&studio->white), bus);
    break;
  case SBG_PINK:
    sbg_sound_mix(sound, studio, sbg_noise_bed_samples(&studio->pink), bus->both);
    break;
  case SBG_WHITE:
    sbg_sound_mix(sound, studio, sbg_noise_bed_samples(&studio->white), bus->both);
    break;
  case SBG_BROWN:
    sbg_sound_mix(sound, studio, sbg_noise_bed_samples(&studio->brown), bus->both);
    break;
  case SBG_MIX:
    bus->input_from += sound->from.level;
    bus->input_to += sound->to.level;
    break;
  case SBG_MIX_SPIN:
  case SBG_MIX_PULSE:
    sbg_add_input_effect(sound, studio, bus);
    break;
  }
}

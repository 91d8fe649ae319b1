// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "sound.h"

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

static void fill_sine(const SbgSound* sound, const SbgStudio* studio, size_t phasor, float* out) {
  ALIGNED uint32_t phases[CHUNK];
  fill_phases(sound, studio, phasor, phases);
  ON_PATH(studio->path, sine_fill)(phases, out, whole_grains(sound));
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
static void add_tone(const SbgSound* sound, const SbgStudio* studio, size_t phasor,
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

static void add_pair(const SbgSound* sound, const SbgStudio* studio, const SbgPartial* partials,
                     size_t count, float* first_sum, float* second_sum) {
  add_tone(sound, studio, 0, partials, count, first_sum);
  add_tone(sound, studio, 1, partials, count, second_sum);
}

/// The gate of SBaGen+: a smooth step over the part of a sine that lies above 0.3.
static void add_isochronic(const SbgSound* sound, const SbgStudio* studio, float* sum) {
  ALIGNED float tone[CHUNK];
  ALIGNED float pulse[CHUNK];
  fill_sine(sound, studio, 0, tone);
  fill_sine(sound, studio, 1, pulse);
  for (size_t i = 0; i < sound->frames; ++i) {
    const float above = pulse[i] - 0.3f;
    const float u = (above + fabsf(above)) * (0.5f / 0.7f);
    tone[i] *= u * u * (3.0f - 2.0f * u);
  }
  const Ramp gain = tone_ramp(sound, studio, 0, 1, 1.0);
  ON_PATH(studio->path, ramp_add)(&gain, tone, sum, sound->frames);
}

static void add_noise(const SbgSound* sound, const SbgStudio* studio, const float* noise,
                      float* sum) {
  const Ramp gain = sbg_sound_ramp(sound->from.level, sound->to.level, sound->frames);
  ON_PATH(studio->path, ramp_add)(&gain, noise, sum, sound->frames);
}

/// The Catmull-Rom curve through four samples, at `t` of the way from x[0] to x[1].
static float between(const float* x, float t) {
  const float cubic = 3.0f * (x[0] - x[1]) + x[2] - x[-1];
  const float square = 2.0f * x[-1] - 5.0f * x[0] + 4.0f * x[1] - x[2];
  return x[0] + 0.5f * t * (x[1] - x[-1] + t * (square + t * cubic));
}

static double width_frames(const SbgVoice* voice, double rate) {
  return clamp(voice->carrier, -SBG_MAX_SPIN_US, SBG_MAX_SPIN_US) * 1e-6 * rate;
}

static void add_spin(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus) {
  ALIGNED float lead[CHUNK];
  const Ramp width = sbg_sound_ramp(width_frames(&sound->from, studio->rate),
                                    width_frames(&sound->to, studio->rate), sound->frames);
  fill_sine(sound, studio, 1, lead);
  ON_PATH(studio->path, ramp_scale)(&width, lead, sound->frames);

  ALIGNED float left[CHUNK];
  ALIGNED float right[CHUNK];
  const float* const pink = sbg_noise_bed_samples(&studio->pink);
  for (int i = 0; i < (int)sound->frames; ++i) {
    const int whole = (int)(lead[i] + SBG_NOISE_REACH) - SBG_NOISE_REACH; // Rounds down
    const float fraction = lead[i] - (float)whole;
    left[i] = between(pink + i + whole, fraction);
    right[i] = between(pink + i - whole - 1, 1.0f - fraction);
  }
  add_noise(sound, studio, left, bus->left);
  add_noise(sound, studio, right, bus->right);
}

void sbg_sound_add(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus) {
  static const SbgPartial sine = {.amplitude = 1.0};
  static const SbgPartial half_sine = {.amplitude = 0.5};
  const SbgWave* const wave = studio->sequence->waves[sound->from.wave];

  switch (sound->from.kind) {
  case SBG_EMPTY:
    break;
  case SBG_BINAURAL:
    add_pair(sound, studio, &sine, 1, bus->left, bus->right);
    break;
  case SBG_MONAURAL:
    add_pair(sound, studio, &half_sine, 1, bus->both, bus->both);
    break;
  case SBG_WAVE:
    add_pair(sound, studio, wave->partials, wave->count, bus->left, bus->right);
    break;
  case SBG_ISOCHRONIC:
    add_isochronic(sound, studio, bus->both);
    break;
  case SBG_BELL:
    add_tone(sound, studio, 0, &sine, 1, bus->both);
    break;
  case SBG_SPIN:
    add_spin(sound, studio, bus);
    break;
  case SBG_PINK:
    add_noise(sound, studio, sbg_noise_bed_samples(&studio->pink), bus->both);
    break;
  case SBG_WHITE:
    add_noise(sound, studio, sbg_noise_bed_samples(&studio->white), bus->both);
    break;
  case SBG_BROWN:
    add_noise(sound, studio, sbg_noise_bed_samples(&studio->brown), bus->both);
    break;
  case SBG_MIX:
    bus->input_from += sound->from.level;
    bus->input_to += sound->to.level;
    break;
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "modulation.h"

#include "shape.h"

static void fill_wave(const SbgSound* sound, const SbgStudio* studio, float* out) {
  sbg_shape_modulator(sound->from.shape, &sound->phasors[1], studio->rate, studio->path, out,
                      round_up(sound->frames, GRAIN));
}

void sbg_fill_gate(const SbgSound* sound, const SbgStudio* studio, float* gate) {
  fill_wave(sound, studio, gate);
  if (sound->from.shape == WAVE_SQUARE) { // The threshold would only make its edges steeper
    for (size_t i = 0; i < sound->frames; ++i) {
      gate[i] = 0.5f + 0.5f * gate[i];
    }
    return;
  }
  for (size_t i = 0; i < sound->frames; ++i) {
    const float above = gate[i] - 0.3f;
    const float u = (above + fabsf(above)) * (0.5f / 0.7f);
    gate[i] = u * u * (3.0f - 2.0f * u);
  }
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

void sbg_add_delay_spin(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus) {
  ALIGNED float lead[CHUNK];
  const Ramp width = sbg_sound_ramp(width_frames(&sound->from, studio->rate),
                                    width_frames(&sound->to, studio->rate), sound->frames);
  fill_wave(sound, studio, lead);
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
  sbg_sound_mix(sound, studio, left, bus->left);
  sbg_sound_mix(sound, studio, right, bus->right);
}

// SBaGen+ counts the width in frames, of which 128 are a full swing. Here they are always those of
// its usual rate. Its mixspin keeps a factor of 0.5 at no strength; ours fades out under 1 %.
double sbg_swing(const SbgVoice* voice) {
  const double strength = fmax(voice->level, 0.0);
  const double factor =
      voice->kind == SBG_MIX_SPIN ? fmin(0.5 + 3.5 * strength, 53.5 * strength) : 1.5;
  return factor * width_frames(voice, 44100.0) / 128.0;
}

static void fill_pan(const SbgSound* sound, const SbgStudio* studio, float* pan) {
  const Ramp swing = sbg_sound_ramp(sbg_swing(&sound->from), sbg_swing(&sound->to), sound->frames);
  fill_wave(sound, studio, pan);
  ON_PATH(studio->path, ramp_scale)(&swing, pan, sound->frames);
}

void sbg_add_level_spin(const SbgSound* sound, const SbgStudio* studio, const float* noise,
                        SbgBus* bus) {
  ALIGNED float left[CHUNK];
  ALIGNED float right[CHUNK];
  fill_pan(sound, studio, right);
  for (size_t i = 0; i < sound->frames; ++i) {
    const float moved = noise[i] * within_one(right[i]);
    left[i] = noise[i] - moved;
    right[i] = noise[i] + moved;
  }
  sbg_sound_mix(sound, studio, left, bus->left);
  sbg_sound_mix(sound, studio, right, bus->right);
}

static double pulse_depth(const SbgVoice* voice) {
  return clamp(1.5 * SBG_EFFECT_SHARE * voice->level, 0.0, 1.0);
}

void sbg_add_input_effect(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus) {
  ALIGNED float wave[CHUNK];
  if (sound->from.kind == SBG_MIX_SPIN) {
    fill_pan(sound, studio, wave);
    for (size_t i = 0; i < sound->frames; ++i) {
      bus->input_pan[i] += wave[i];
    }
    return;
  }
  const Ramp depth =
      sbg_sound_ramp(pulse_depth(&sound->from), pulse_depth(&sound->to), sound->frames);
  sbg_fill_gate(sound, studio, wave);
  for (size_t i = 0; i < sound->frames; ++i) {
    wave[i] = (1.0f - wave[i]) * (1.0f - bus->input_dip[i]);
  }
  ON_PATH(studio->path, ramp_add)(&depth, wave, bus->input_dip, sound->frames);
}

void sbg_apply_input_effects(const SbgBus* bus, uint32_t first, float* left, float* right,
                             uint32_t frames) {
  for (size_t i = 0; i < frames; ++i) {
    const float pan = (float)SBG_EFFECT_SHARE * within_one(bus->input_pan[first + i]);
    const float moved = pan * (pan > 0.0f ? left[i] : right[i]);
    const float gain = 1.0f - bus->input_dip[first + i];
    left[i] = gain * (left[i] - moved);
    right[i] = gain * (right[i] + moved);
  }
}

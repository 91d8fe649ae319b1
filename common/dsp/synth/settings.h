// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's controls.

#pragma once

#include "dsp/synth/filter.h"
#include "dsp/synth/lfo.h"
#include "dsp/synth/stack.h"

typedef enum { VOICING_POLY, VOICING_MONO, VOICING_LEGATO } Voicing;

typedef struct {
  double attack_seconds;
  double decay_seconds;
  double sustain;
  double release_seconds;
} EnvelopeSettings;

typedef struct {
  int waves[SOURCES]; ///< Each a Wave, or VOICE_NOISE
  double tuning_hz;
  double bend_semitones;
  double width; ///< From -1 to 1
  double mix;
  double interval_semitones;
  uint32_t unison;
  double spread;
  double drift_semitones;

  FilterType filter;
  double cutoff_hz;
  double resonance;
  double key_track;
  double filter_velocity;
  double filter_env_octaves;
  EnvelopeSettings filter_envelope;
  EnvelopeSettings envelope;

  LfoPace lfo;
  double lfo_pitch_semitones;
  double lfo_filter_octaves;
  double lfo_width;

  Voicing voicing;
  double glide_seconds;
} SynthSettings;

/// Whether a plain voice can make this sound.
static inline bool settings_are_plain(const SynthSettings* settings) {
  const bool has_width = settings->waves[0] == WAVE_SQUARE || settings->waves[0] == WAVE_TRIANGLE;
  return settings->filter == FILTER_OFF && settings->mix == 0.0 && settings->unison == 1 &&
         (!has_width || (settings->width == 0.0 && settings->lfo_width == 0.0)) &&
         settings->drift_semitones == 0.0 && settings->lfo_pitch_semitones == 0.0 &&
         settings->voicing == VOICING_POLY && settings->glide_seconds == 0.0;
}

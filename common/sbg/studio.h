// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A voice over one chunk, what it is played with, and where it is summed. Real-time safe.

#pragma once

#include "dsp/tone/phasor.h"
#include "noise_bed.h"
#include "sequence.h"

/// What all voices are played with.
typedef struct {
  const SbgSequence* sequence;
  double rate;
  CpuPath path;
  SbgNoiseBed pink;
  SbgNoiseBed white;
  SbgNoiseBed brown;
  Waveform waveform; ///< Scratch
} SbgStudio;

/// Where voices are summed.
typedef struct {
  ALIGNED float left[CHUNK];
  ALIGNED float right[CHUNK];
  ALIGNED float both[CHUNK];
  double input_from; ///< The gain of the input at the first frame
  double input_to;   ///< The same, one frame past the last

  // Used only in a sequence that has effects on the input.
  ALIGNED float input_dip[CHUNK]; ///< The share of it that pulses take away
  ALIGNED float input_pan[CHUNK]; ///< Above 0 to the right
} SbgBus;

/// A voice over 1 to CHUNK frames.
typedef struct {
  SbgVoice from;
  SbgVoice to;
  Phasor phasors[2]; ///< At the first frame
  uint32_t frames;
} SbgSound;

/// A gain that takes `frames` to go between two values, and rests if they are alike.
static inline Ramp sbg_sound_ramp(double from, double to, uint32_t frames) {
  Ramp ramp = ramp_at((float)from);
  ramp_to(&ramp, (float)to, frames);
  return ramp;
}

/// Adds `samples` at the voice's level.
static inline void sbg_sound_mix(const SbgSound* sound, const SbgStudio* studio,
                                 const float* samples, float* sum) {
  const Ramp gain = sbg_sound_ramp(sound->from.level, sound->to.level, sound->frames);
  ON_PATH(studio->path, ramp_add)(&gain, samples, sum, sound->frames);
}

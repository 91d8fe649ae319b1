// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Puts a generator's sound into the audio that passes through it. Real-time safe.

#pragma once

#include "dsp/base/ramp.h"
#include "dsp/mix/audio.h"

typedef enum { COMBINE_ADD, COMBINE_REPLACE, COMBINE_MULTIPLY, COMBINE_TREMOLO } Combine;

typedef struct {
  float gain;
  float pan;
  Combine combine;
  bool enabled;
  float sound_peak; ///< Before the gain. At that crest a tremolo lets the input pass as it is
} MixerSettings;

/// Every setting is a case of out = in * (through + sound * ring) + sound * direct.
/// So ramps on those gains make every change smooth, the switches too.
typedef struct {
  Ramp through[2];
  Ramp ring[2];
  Ramp direct[2];
  uint32_t moving_frames;
  bool only_adds;
  bool only_replaces;
} Mixer;

/// With 0 frames it jumps.
void mixer_set(Mixer* mixer, const MixerSettings* settings, uint32_t ramp_frames);

/// Whether the input goes to the output as it is.
static inline bool mixer_passes_input(const Mixer* mixer) {
  return mixer->only_adds && (mixer->through[0].frames_left | mixer->through[1].frames_left |
                              mixer->ring[0].frames_left | mixer->ring[1].frames_left) == 0;
}

/// Whether the output is the input plus the sound, times the targets of `direct`.
static inline bool mixer_is_plain_sum(const Mixer* mixer) {
  return mixer->only_adds && mixer->moving_frames == 0;
}

/// Takes any number of frames. A mono sound passes the same buffer twice.
DECLARE_KERNEL(void, mixer_run, Mixer* mixer, const float* left, const float* right,
               const Audio* audio, uint32_t frames);

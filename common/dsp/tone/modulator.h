// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The input that modulates a wave: the mean of two channels, made safe. Real-time safe.

#pragma once

#include "dsp/base/frames.h"
#include "dsp/mix/audio.h"
#include "dsp/simd/cpu.h"

typedef enum {
  MODULATION_NONE,
  MODULATION_PITCH,
  MODULATION_FM,
  MODULATION_WIDTH,
  MODULATION_SYNC,
} Modulation;

enum {
  /// The frames by which a modulator acts late: the most that stay within 2 ms at 44.1 kHz. A grain
  /// may be rendered before it is heard, and the filters take the rest.
  MODULATION_DELAY = 88,

  MODULATOR_PAST = 48,
};

/// Zeroed, it has heard silence.
typedef struct {
  ALIGNED float samples[MODULATOR_PAST + CHUNK]; ///< The last that it heard follow the past
  uint32_t frames;                               ///< How many those were
} Modulator;

/// Takes any number of frames, up to a chunk.
DECLARE_KERNEL(void, modulator_hear, Modulator* modulator, const Audio* audio, uint32_t frames);

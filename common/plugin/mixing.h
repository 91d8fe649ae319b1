// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The controls by which a generator or an instrument joins its sound to the output.

#pragma once

#include "dsp/mix/mixer.h"
#include "plugin/core.h"

typedef struct {
  Mixer mixer;
  const float* level;
  const float* pan;
  const float* combine;    ///< NULL to add
  const float* modulation; ///< NULL if the input is always for hearing
  const float* enabled;
  bool is_level_applied; ///< By the plugin itself
  float gain_db;         ///< The last level, whose gain is kept while other controls move
  float gain;
  MixerSettings settings;
} Mixing;

/// Also tells the core which controls are the mixer's alone.
void mixing_init(Mixing* mixing, Core* core, bool is_level_applied);

/// Follows the controls. Real-time safe.
void mixing_set(Mixing* mixing, const Core* core);

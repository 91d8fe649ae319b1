// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How each kind of voice sounds, for one chunk. Real-time safe.

#pragma once

#include "studio.h"

/// The frequency of a voice's first or second phasor: the left and the right tone of a pair, or
/// else a carrier and the rate of its pulse or spin.
double sbg_sound_hz(const SbgVoice* voice, size_t phasor);

void sbg_sound_add(const SbgSound* sound, SbgStudio* studio, SbgBus* bus);

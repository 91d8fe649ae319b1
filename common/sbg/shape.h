// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A phasor as a sine, square, sawtooth or triangle, from its phase alone. As in SBaGen+, a square
// starts high, and a sawtooth and a triangle start at their lowest. All is real-time safe.

#pragma once

#include "dsp/tone/phasor.h"
#include "dsp/tone/waveform.h"

static inline float within_one(float x) {
  const float raised = x > -1.0f ? x : -1.0f;
  return raised < 1.0f ? raised : 1.0f;
}

/// Writes whole grains of a band-limited tone that is no sine. `scratch` is an initialised
/// waveform, and nothing is kept in it.
void sbg_shape_tone(Waveform* scratch, Wave shape, Phasor phasor, float* out, uint32_t frames);

/// Writes whole grains of a modulator. Its steps take 2 ms, so that what it multiplies neither
/// clicks nor aliases.
void sbg_shape_modulator(Wave shape, const Phasor* phasor, double rate, CpuPath path, float* out,
                         uint32_t frames);

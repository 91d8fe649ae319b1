// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The voices that a slow wave moves: pulses and spins, of noise and of the input. Real-time safe.

#pragma once

#include "studio.h"

/// SBaGen+ adds an effect's output, at 0.7, to the plain input. This is its share of that sum.
#define SBG_EFFECT_SHARE (0.7 / 1.7)

/// How far a bspin, wspin or mixspin would swing to the right at the crest of its wave, if it did
/// not stop at 1, where all has left one ear.
double sbg_swing(const SbgVoice* voice);

/// The gate of a pulse, from 0 to 1: a smooth step over the part of its wave that lies above 0.3.
void sbg_fill_gate(const SbgSound* sound, const SbgStudio* studio, float* gate);

/// Swings the time at which each ear hears pink noise.
void sbg_add_delay_spin(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus);

/// Swings `noise` from one ear to the other.
void sbg_add_level_spin(const SbgSound* sound, const SbgStudio* studio, const float* noise,
                        SbgBus* bus);

/// Notes a mixspin or a mixpulse in the bus.
void sbg_add_input_effect(const SbgSound* sound, const SbgStudio* studio, SbgBus* bus);

/// Applies those to the input, from frame `first` of the bus on.
void sbg_apply_input_effects(const SbgBus* bus, uint32_t first, float* left, float* right,
                             uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Regulates the bank: sets each voice's pace for its pitch, and holds it there. Real-time safe.

#pragma once

#include "dsp/base/glide.h"
#include "dsp/chaos/bank.h"
#include "dsp/chaos/pitch_lock.h"

typedef struct {
  double hz;
  double interval_semitones; ///< Of every second voice
  double asymmetry;
  double wobble; ///< From 0 to 1
  bool lock;
  bool detuned; ///< Sets the voices slightly apart, so that they beat and never stay cancelled
} RegulatorSettings;

typedef struct {
  PitchLock lock;
  double detuning;
  double disturber_ratio; ///< Of its pace to the voice's
  double dither;          ///< A slow random walk in the reach that the correction aims at
} VoiceRegulator;

/// What the voices at one pitch share.
typedef struct {
  double frequency;
  double response;         ///< Of the lock
  double correction_ticks; ///< The energy correction's time constant
  double correction_share; ///< Of the error, for a voice in a tick
  double dither_kept;
  double dither_step;
} RegulatorRates;

typedef struct {
  ChaosAim aim;
  VoiceRegulator voices[CHAOS_VOICES];
  Glide frequencies[2]; ///< Of the even and the odd voices, in cycles a sample
  RegulatorRates rates[2];
  Glide asymmetry;
  RegulatorSettings settings;
  uint64_t seed;
  int turn;
} Regulator;

/// Puts every swing at a random place on its orbit, so that there is no start-up transient.
void regulator_start(Regulator* regulator, ChaosBank* bank, const RegulatorSettings* settings,
                     uint64_t seed);

void regulator_set(Regulator* regulator, const RegulatorSettings* settings);

/// Gives the voices other disturbers, as they run.
void regulator_seed(Regulator* regulator, uint64_t seed);

/// Sets `aim` for the next tick.
void regulator_update(Regulator* regulator, ChaosBank* bank);

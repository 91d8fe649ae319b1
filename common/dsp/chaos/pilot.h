// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Steers the bank: sets each voice's pace for its pitch, and holds it there. Real-time safe.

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
} PilotSettings;

typedef struct {
  PitchLock lock;
  double detuning;
  double disturber_ratio; ///< Of its pace to the voice's
  double slack;           ///< A slow random walk in the reach that the leash asks for
} VoicePilot;

typedef struct {
  ChaosAim aim;
  VoicePilot voices[CHAOS_VOICES];
  Glide frequencies[2]; ///< Of the even and the odd voices, in cycles a sample
  Glide asymmetry;
  PilotSettings settings;
  uint64_t seed;
  int turn;
} Pilot;

/// Puts every swing at a random place on its orbit, so that there is no start-up transient.
void pilot_start(Pilot* pilot, ChaosBank* bank, const PilotSettings* settings, uint64_t seed);

void pilot_set(Pilot* pilot, const PilotSettings* settings);

/// Gives the voices other disturbers, as they run.
void pilot_seed(Pilot* pilot, uint64_t seed);

/// Sets `aim` for the next tick.
void pilot_steer(Pilot* pilot, ChaosBank* bank);

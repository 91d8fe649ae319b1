// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the synth's tests share.

#pragma once

#include "rig.h"

enum { SINE, SQUARE, SAW, TRIANGLE, NOISE, WAVES };
enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROLLER = 0xB0, PITCH_BEND = 0xE0 };
enum { PEDAL = 64, ALL_SOUND_OFF = 120, ALL_NOTES_OFF = 123 };

static inline double hz_of_key(double key) {
  return 440 * exp2((key - 69) / 12);
}

static inline void press(Rig* rig, uint64_t frame, unsigned key) {
  rig_midi_at(rig, frame, NOTE_ON, key, 127);
}

static inline void lift(Rig* rig, uint64_t frame, unsigned key) {
  rig_midi_at(rig, frame, NOTE_OFF, key, 64);
}

/// The spectrum once the attacks and releases of a moment ago are over.
static inline const Spectrum* settled(Rig* rig, double lowest_hz) {
  rig_skip(rig, rig_frames(rig, 0.1));
  return rig_analyse(rig, lowest_hz);
}

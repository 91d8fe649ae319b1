// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the synth's tests share.

#pragma once

#include "rig.h"

enum { SINE, SQUARE, SAW, TRIANGLE, NOISE, WAVES };
enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROLLER = 0xB0, PITCH_BEND = 0xE0 };
enum { KEY_PRESSURE = 0xA0, CHANNEL_PRESSURE = 0xD0 };
enum { LOW_PASS_12 = 1, LOW_PASS_24, HIGH_PASS, BAND_PASS };
enum { POLY, MONO, LEGATO };
enum { PEDAL = 64, ALL_SOUND_OFF = 120, ALL_NOTES_OFF = 123 };

static inline double hz_of_key(double key) {
  return 440 * exp2((key - 69) / 12);
}

/// Sines at full scale, which start and stop quickly.
static inline Rig* organ(void) {
  return rig_new("synth", 48000, "wave=0 level=0 release=2");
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

static inline void expect_silence_soon(Rig* rig) {
  rig_skip(rig, rig_frames(rig, 0.1));
  assert_at_most(sound_peak(rig_record(rig, 1000)), 0);
}

static inline double cents_from(const Spectrum* spectrum, double hz) {
  return 1200 * log2(spectrum_pitch(spectrum, 20, 20000) / hz);
}

/// The frequency of a sine around one frame, from the angle that it turns by in a few.
static inline double hz_at(const Rig* rig, Sound sine, size_t frame) {
  enum { LAG = 8, REACH = 48 };
  double product = 0;
  double power = 0;
  for (const float* x = sine.left + frame - REACH; x <= sine.left + frame + REACH; ++x) {
    product += (double)x[0] * (double)(x[-LAG] + x[LAG]);
    power += 2 * (double)x[0] * (double)x[0];
  }
  return acos(product / power) / LAG * rig->rate / (2 * M_PI);
}

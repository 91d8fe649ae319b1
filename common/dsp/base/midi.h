// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The numbers of MIDI.

#pragma once

#include <stdint.h>

enum {
  MIDI_NOTE_OFF = 0x80,
  MIDI_NOTE_ON = 0x90,
  MIDI_KEY_PRESSURE = 0xA0,
  MIDI_CONTROLLER = 0xB0,
  MIDI_CHANNEL_PRESSURE = 0xD0,
  MIDI_PITCH_BEND = 0xE0,
  MIDI_SYSTEM_EXCLUSIVE = 0xF0,
  MIDI_SYSTEM_RESET = 0xFF,
};

enum {
  MIDI_SUSTAIN = 64,
  MIDI_ALL_SOUND_OFF = 120,
  MIDI_RESET_CONTROLLERS = 121,
  MIDI_ALL_NOTES_OFF = 123, ///< The four mode messages after it end all notes too
};

enum { MIDI_HIGHEST = 127, MIDI_CENTRE = 64, MIDI_WIDE_CENTRE = 8192 };

/// The square law of General MIDI: half the velocity is 12 dB down.
static inline float midi_velocity_gain(uint8_t velocity) {
  return (float)(velocity * velocity) / (MIDI_HIGHEST * MIDI_HIGHEST);
}

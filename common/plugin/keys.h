// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A MIDI keyboard that plays one note at a time, on any channel: the last key wins, and letting it
// go leads back to the one before. Real-time safe.

#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MAX_KEYS = 32 };

typedef struct {
  uint8_t channel;
  uint8_t number;
  uint8_t velocity;
} MidiKey;

/// Zeroed, it has never been played.
typedef struct {
  MidiKey held[MAX_KEYS]; ///< The oldest first. A key that was struck twice is there twice
  uint32_t count;
  MidiKey last; ///< The one that sounds, or sounded last
  bool is_sounding;
  bool is_pedal_down;
  double bend_semitones;
} Keys;

/// Takes any message.
void keys_play(Keys* keys, const uint8_t* message, uint32_t size);

/// Of the last key, without the bend.
double keys_hz(const Keys* keys);

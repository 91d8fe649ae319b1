// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/keys.h"

#include "dsp/base/midi.h"

#include <math.h>
#include <string.h>

static const double wheel_semitones = 2.0;

static void drop(Keys* keys, uint32_t index) {
  memmove(keys->held + index, keys->held + index + 1, (--keys->count - index) * sizeof(MidiKey));
}

static void press(Keys* keys, MidiKey key) {
  if (keys->count == MAX_KEYS) {
    drop(keys, 0);
  }
  keys->held[keys->count++] = key;
}

/// The older stroke goes first, so a repeated note sounds even if it begins before the last ends.
static void lift(Keys* keys, MidiKey key) {
  for (uint32_t i = 0; i < keys->count; ++i) {
    if (keys->held[i].channel == key.channel && keys->held[i].number == key.number) {
      drop(keys, i);
      return;
    }
  }
}

static void control(Keys* keys, uint8_t controller, uint8_t value) {
  if (controller == MIDI_SUSTAIN) {
    keys->is_pedal_down = value > MIDI_HIGHEST / 2;
  } else if (controller == MIDI_RESET_CONTROLLERS) {
    keys->is_pedal_down = false;
    keys->bend_semitones = 0.0;
  } else if (controller == MIDI_ALL_SOUND_OFF || controller >= MIDI_ALL_NOTES_OFF) {
    keys->count = 0;
    keys->is_sounding &= controller != MIDI_ALL_SOUND_OFF;
  }
}

void keys_play(Keys* keys, const uint8_t* message, uint32_t size) {
  if (size == 1 && message[0] == MIDI_SYSTEM_RESET) {
    *keys = (Keys){.last = keys->last};
  }
  if (size < 3 || message[1] > MIDI_HIGHEST || message[2] > MIDI_HIGHEST) {
    return;
  }
  const unsigned kind = message[0] & 0xF0U;
  const MidiKey key = {message[0] & 0x0FU, message[1], message[2]};
  if (kind == MIDI_NOTE_ON && key.velocity > 0) {
    press(keys, key);
  } else if (kind == MIDI_NOTE_ON || kind == MIDI_NOTE_OFF) {
    lift(keys, key);
  } else if (kind == MIDI_CONTROLLER) {
    control(keys, message[1], message[2]);
  } else if (kind == MIDI_PITCH_BEND) {
    const int wheel = message[2] * (MIDI_HIGHEST + 1) + message[1] - MIDI_WIDE_CENTRE;
    keys->bend_semitones = wheel_semitones * wheel / (MIDI_WIDE_CENTRE - (wheel > 0));
  }
  keys->is_sounding = keys->count > 0 || (keys->is_sounding && keys->is_pedal_down);
  keys->last = keys->count > 0 ? keys->held[keys->count - 1] : keys->last;
}

double keys_hz(const Keys* keys) {
  return 440.0 * exp2((keys->last.number - 69) / 12.0);
}

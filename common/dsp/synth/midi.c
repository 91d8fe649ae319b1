// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/midi.h"

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROLLER = 0xB0, PITCH_BEND = 0xE0, SYSTEM_RESET = 0xFF };

enum {
  SUSTAIN_PEDAL = 64,
  ALL_SOUND_OFF = 120,
  RESET_CONTROLLERS = 121,
  ALL_NOTES_OFF = 123, ///< The four mode messages after it end all notes too
};

enum { HIGHEST_DATA = 127, BEND_CENTRE = 8192 };

static void control(Synth* synth, uint8_t channel, uint8_t controller, uint8_t value) {
  if (controller == SUSTAIN_PEDAL) {
    synth_pedal(synth, channel, value >= 64);
  } else if (controller == ALL_SOUND_OFF) {
    synth_silence(synth, channel);
  } else if (controller == RESET_CONTROLLERS) {
    synth_pedal(synth, channel, false);
    synth_bend(synth, channel, 0.0);
  } else if (controller >= ALL_NOTES_OFF) {
    synth_lift(synth, channel, EVERY_KEY);
  }
}

/// The square law of General MIDI: half the velocity is 12 dB down.
static float peak_of(uint8_t velocity) {
  return (float)(velocity * velocity) / (HIGHEST_DATA * HIGHEST_DATA);
}

/// The wheel has one step fewer upwards, and still reaches the whole range.
static double bend_of(int wheel) {
  return (double)(wheel - BEND_CENTRE) / (wheel > BEND_CENTRE ? BEND_CENTRE - 1 : BEND_CENTRE);
}

void midi_play(Synth* synth, const uint8_t* message, uint32_t size) {
  if (size == 1 && message[0] == SYSTEM_RESET) {
    for (int channel = 0; channel < SYNTH_CHANNELS; ++channel) {
      control(synth, (uint8_t)channel, ALL_SOUND_OFF, 0);
      control(synth, (uint8_t)channel, RESET_CONTROLLERS, 0);
    }
  }
  if (size < 3 || message[1] > HIGHEST_DATA || message[2] > HIGHEST_DATA) {
    return;
  }
  const unsigned kind = message[0] & 0xF0U;
  const uint8_t channel = message[0] & 0x0FU;
  if (kind == NOTE_ON && message[2] > 0) {
    synth_press(synth, channel, message[1], peak_of(message[2]));
  } else if (kind == NOTE_ON || kind == NOTE_OFF) {
    synth_lift(synth, channel, message[1]);
  } else if (kind == CONTROLLER) {
    control(synth, channel, message[1], message[2]);
  } else if (kind == PITCH_BEND) {
    synth_bend(synth, channel, bend_of(message[2] * (HIGHEST_DATA + 1) + message[1]));
  }
}

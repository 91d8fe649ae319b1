// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/midi.h"

/// A system reset, or General MIDI's "system on" of level 1 or 2, for any device.
static bool is_reset(const uint8_t* message, uint32_t size) {
  if (size == 6 && message[0] == MIDI_SYSTEM_EXCLUSIVE) {
    return message[1] == 0x7E && message[3] == 0x09 && (message[4] == 1 || message[4] == 3);
  }
  return size == 1 && message[0] == MIDI_SYSTEM_RESET;
}

static void control(Synth* synth, uint8_t channel, uint8_t controller, uint8_t value) {
  if (controller == MIDI_ALL_SOUND_OFF) {
    synth_silence(synth, channel);
  } else if (controller >= MIDI_ALL_NOTES_OFF) {
    synth_note_off(synth, channel, EVERY_KEY);
  } else {
    Channel changed = synth->parts[channel].channel;
    channel_control(&changed, controller, value);
    if (controller == MIDI_RESET_CONTROLLERS) {
      FOR_EACH_BIT(synth_voices_of(synth, 1U << channel), v) {
        synth->notes[v].pressure = 0;
      }
    }
    synth_set_channel(synth, channel, &changed);
  }
}

static void bend(Synth* synth, uint8_t channel, int wheel) {
  Channel changed = synth->parts[channel].channel;
  changed.wheel = (uint16_t)wheel;
  synth_set_channel(synth, channel, &changed);
}

void midi_play(Synth* synth, const uint8_t* message, uint32_t size) {
  if (is_reset(message, size)) {
    const Channel fresh = channel_new();
    for (int channel = 0; channel < SYNTH_CHANNELS; ++channel) {
      synth_silence(synth, (uint8_t)channel);
      synth_set_channel(synth, (uint8_t)channel, &fresh);
    }
  }
  if (size < 2 || message[1] > MIDI_HIGHEST) {
    return;
  }
  const unsigned kind = message[0] & 0xF0U;
  const uint8_t channel = message[0] & 0x0FU;
  if (kind == MIDI_CHANNEL_PRESSURE) {
    synth_aftertouch(synth, channel, EVERY_KEY, message[1]);
  }
  if (size < 3 || message[2] > MIDI_HIGHEST) {
    return;
  }
  if (kind == MIDI_NOTE_ON && message[2] > 0) {
    synth_note_on(synth, channel, message[1], message[2]);
  } else if (kind == MIDI_NOTE_ON || kind == MIDI_NOTE_OFF) {
    synth_note_off(synth, channel, message[1]);
  } else if (kind == MIDI_KEY_PRESSURE) {
    synth_aftertouch(synth, channel, message[1], message[2]);
  } else if (kind == MIDI_CONTROLLER) {
    control(synth, channel, message[1], message[2]);
  } else if (kind == MIDI_PITCH_BEND) {
    bend(synth, channel, message[2] * (MIDI_HIGHEST + 1) + message[1]);
  }
}

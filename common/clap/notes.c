// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/notes.h"

#include "dsp/base/maths.h"
#include "dsp/base/midi.h"

enum { CHANNELS = 16, PROGRAM_CHANGE = 0xC0 };

void notes_deliver_midi(Core* core, const uint8_t message[3]) {
  const bool is_short = message[0] >= PROGRAM_CHANGE && message[0] < MIDI_PITCH_BEND;
  core_midi(core, message, message[0] >= MIDI_SYSTEM_EXCLUSIVE ? 1 : is_short ? 2 : 3);
}

/// A channel or key of -1 stands for all, and one past MIDI's for none.
static void deliver_to_keys(Core* core, int status, int channel, int key, double amount) {
  const double least = status == MIDI_NOTE_ON ? 1.0 : 0.0; // MIDI takes 0 for a release
  const uint8_t value = (uint8_t)fmin(fmax(round(amount * MIDI_HIGHEST), least), MIDI_HIGHEST);
  const int last_channel = channel < 0 ? CHANNELS - 1 : channel;
  const int last_key = key < 0 ? MIDI_HIGHEST : key;
  for (int c = channel < 0 ? 0 : channel; c <= last_channel && c < CHANNELS; ++c) {
    for (int k = key < 0 ? 0 : key; k <= last_key && k <= MIDI_HIGHEST; ++k) {
      core_midi(core, (const uint8_t[]){(uint8_t)(status | c), (uint8_t)k, value}, 3);
    }
  }
}

void notes_deliver(Core* core, const clap_event_header_t* event) {
  const clap_event_note_t* const note = (const void*)event;
  const clap_event_note_expression_t* const expression = (const void*)event;
  switch (event->type) {
  case CLAP_EVENT_NOTE_ON:
    if (note->key >= 0) {
      deliver_to_keys(core, MIDI_NOTE_ON, note->channel < 0 ? 0 : note->channel, note->key,
                      note->velocity);
    }
    break;
  case CLAP_EVENT_NOTE_OFF:
  case CLAP_EVENT_NOTE_CHOKE:
    deliver_to_keys(core, MIDI_NOTE_OFF, note->channel, note->key, 0.0);
    break;
  case CLAP_EVENT_NOTE_EXPRESSION:
    if (expression->expression_id == CLAP_NOTE_EXPRESSION_PRESSURE) {
      deliver_to_keys(core, MIDI_KEY_PRESSURE, expression->channel, expression->key,
                      expression->value);
    }
    break;
  case CLAP_EVENT_MIDI:
    notes_deliver_midi(core, ((const clap_event_midi_t*)(const void*)event)->data);
    break;
  default:
    break;
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "clap/notes.h"

#include "dsp/base/maths.h"
#include "dsp/base/midi.h"

enum { PROGRAM_CHANGE = 0xC0 };

void notes_deliver_midi(Core* core, const uint8_t message[3]) {
  const bool is_short = message[0] >= PROGRAM_CHANGE && message[0] < MIDI_PITCH_BEND;
  core_midi(core, message, message[0] >= MIDI_SYSTEM_EXCLUSIVE ? 1 : is_short ? 2 : 3);
}

typedef struct {
  int32_t id;
  int channel;
  int key;
} NoteAddress;

/// A part of the address that is -1 stands for all, and one past MIDI's for none.
static void deliver_to_keys(const NoteIds* ids, Core* core, int status, NoteAddress to,
                            double amount) {
  const double least = status == MIDI_NOTE_ON ? 1.0 : 0.0; // MIDI takes 0 for a release
  const uint8_t value = (uint8_t)fmin(fmax(round(amount * MIDI_HIGHEST), least), MIDI_HIGHEST);
  const bool goes_by_id = to.id >= 0 && (to.channel < 0 || to.key < 0);
  const int last_channel = to.channel < 0 ? NOTE_CHANNELS - 1 : to.channel;
  const int last_key = to.key < 0 ? MIDI_HIGHEST : to.key;
  for (int c = to.channel < 0 ? 0 : to.channel; c <= last_channel && c < NOTE_CHANNELS; ++c) {
    for (int k = to.key < 0 ? 0 : to.key; k <= last_key && k <= MIDI_HIGHEST; ++k) {
      if (!goes_by_id || ids->by_key[c][k] == (uint32_t)to.id + 1) {
        core_midi(core, (const uint8_t[]){(uint8_t)(status | c), (uint8_t)k, value}, 3);
      }
    }
  }
}

static void deliver_note(NoteIds* ids, Core* core, const clap_event_note_t* note) {
  const NoteAddress to = {note->note_id, note->channel, note->key};
  if (note->header.type == CLAP_EVENT_NOTE_CHOKE && to.id < 0 && to.key < 0) {
    // A host's panic, which no pedal may outlast.
    deliver_to_keys(ids, core, MIDI_CONTROLLER, (NoteAddress){-1, to.channel, MIDI_ALL_SOUND_OFF},
                    0.0);
  } else if (note->header.type != CLAP_EVENT_NOTE_ON) {
    deliver_to_keys(ids, core, MIDI_NOTE_OFF, to, 0.0);
  } else if ((unsigned)to.channel < NOTE_CHANNELS && (unsigned)to.key <= MIDI_HIGHEST) {
    ids->by_key[to.channel][to.key] = (uint32_t)to.id + 1;
    deliver_to_keys(ids, core, MIDI_NOTE_ON, to, note->velocity);
  }
}

void notes_deliver(NoteIds* ids, Core* core, const clap_event_header_t* event) {
  const clap_event_note_t* const note = EVENT_AS(event, clap_event_note_t);
  const clap_event_note_expression_t* const press = EVENT_AS(event, clap_event_note_expression_t);
  const clap_event_midi_t* const midi = EVENT_AS(event, clap_event_midi_t);
  if (midi && event->type == CLAP_EVENT_MIDI) {
    notes_deliver_midi(core, midi->data);
  } else if (note && event->type <= CLAP_EVENT_NOTE_CHOKE) {
    deliver_note(ids, core, note);
  } else if (press && event->type == CLAP_EVENT_NOTE_EXPRESSION &&
             press->expression_id == CLAP_NOTE_EXPRESSION_PRESSURE) {
    deliver_to_keys(ids, core, MIDI_KEY_PRESSURE,
                    (NoteAddress){press->note_id, press->channel, press->key}, press->value);
  }
}

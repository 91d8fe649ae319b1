// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP's note events as MIDI. Real-time safe.

#pragma once

#include "clap/api.h"
#include "dsp/base/midi.h"
#include "plugin/core.h"

enum { NOTE_CHANNELS = 16 };

/// A host may name a note by its id alone.
typedef struct {
  uint32_t by_key[NOTE_CHANNELS][MIDI_HIGHEST + 1]; ///< One more than the last note's id
} NoteIds;

/// Any event that is neither a note nor MIDI is left alone.
void notes_deliver(NoteIds* ids, Core* core, const clap_event_header_t* event);

/// Takes three bytes, of which some messages use two.
void notes_deliver_midi(Core* core, const uint8_t message[3]);

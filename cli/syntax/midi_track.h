// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads the events of one track of a Standard MIDI File, for midi_file.c.

#pragma once

#include "base/span.h"
#include "syntax/melody.h"

typedef enum { TRACK_MESSAGE, TRACK_TEMPO, TRACK_END } TrackEventKind;

typedef struct {
  uint64_t tick;
  TrackEventKind kind;
  union {
    MidiMessage message;
    uint32_t quarter_us; ///< The tempo, as the length of a quarter note.
  };
} TrackEvent;

/// Starts with its first four fields set.
typedef struct {
  Span file;
  size_t at;   ///< The next byte. After a failure, the start of the faulty event.
  size_t end;  ///< Just past the track's last byte.
  bool is_cut; ///< Whether the file ends first, so that half an event is no fault.
  bool has_run_out;
  uint8_t running_status;
  TrackEvent event; ///< The last that was read.
} MidiTrack;

/// Reads on to the next event that matters to the sound. Not to be called after TRACK_END.
bool midi_track_next(MidiTrack* track, Error* error);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The language of `notes=`, such as "A4:0.4 C4 E4 rest C4+E4+G4:1.2".

#pragma once

#include "base/error.h"

#include <stdint.h>

enum { MELODY_MAX_NOTES = 500000, MELODY_MAX_CHORD = 32 };

typedef struct {
  uint8_t bytes[3];
  uint8_t size;
} MidiMessage;

typedef struct {
  double time_s;
  MidiMessage message;
} MelodyEvent;

/// Starts as `{0}`, or as `{.bpm = BPM}` for lengths in beats.
typedef struct {
  double bpm;
  MelodyEvent* events; ///< In order of time; a note ends before the next begins.
  size_t count;
  size_t capacity;
  size_t note_count; ///< Of those that were written as text.
  double length_s;
  double last_step_s; ///< The length of a note that gives none; 0 before the first.
} Melody;

/// Adds the notes in `text` to the end.
bool melody_append(Melody* melody, const char* text, Error* error);

/// Makes room for `more` events.
bool melody_reserve(Melody* melody, size_t more, Error* error);

void melody_free(Melody* melody);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Turns each step of a melody into MIDI note-ons and note-offs.

#include "syntax/melody.h"

#include "base/counts.h"
#include "syntax/scan.h"
#include "text/notation.h"
#include "text/number.h"
#include "text/text.h"

#include <lv2/midi/midi.h>
#include <stdlib.h>
#include <string.h>

#define GAPS " \t\r\n|" // A bar line is only for the eye.
#define FIRST_STEP_S 0.5
#define SHORTEST_STEP_S 0.001

enum { FULL_VELOCITY = 127 };

/// What sounds together: no keys for a rest.
typedef struct {
  uint8_t keys[MELODY_MAX_CHORD];
  size_t count;
} Chord;

static bool read_chord(const char** rest, Chord* chord, Error* error) {
  if (text_skip(rest, "rest")) {
    return true;
  }
  do {
    int key = 0;
    if (!note_name_scan(rest, &key)) {
      return error_usage(error,
                         "a note is a letter and an octave, as in A4, C#5 or Bb2, or 'rest'");
    }
    if (key < 0 || key > 127) {
      return error_usage(error, "notes run from C-1 to G9");
    }
    if (chord->count == MELODY_MAX_CHORD) {
      return error_usage(error, "a chord holds at most %d notes", MELODY_MAX_CHORD);
    }
    chord->keys[chord->count++] = (uint8_t)key;
  } while (text_skip(rest, "+"));
  return true;
}

static bool read_length(Melody* melody, const char** rest, Error* error) {
  const double unit_s = melody->bpm > 0.0 ? 60.0 / melody->bpm : 1.0;
  if (!text_skip(rest, ":")) {
    if (melody->last_step_s == 0.0) {
      melody->last_step_s = melody->bpm > 0.0 ? unit_s : FIRST_STEP_S;
    }
    return true;
  }
  double length = 0.0;
  double divisor = 1.0;
  if (!number_scan(rest, &length) || (text_skip(rest, "/") && !number_scan(rest, &divisor)) ||
      divisor <= 0.0) {
    return error_usage(error, "a length is a number, as in A4:0.5 or A4:1/3");
  }
  melody->last_step_s = length / divisor * unit_s;
  return melody->last_step_s >= SHORTEST_STEP_S ||
         error_usage(error, "a note lasts at least %g s", SHORTEST_STEP_S);
}

bool melody_reserve(Melody* melody, size_t more, Error* error) {
  if (melody->count + more > melody->capacity) {
    const size_t capacity = 2 * melody->count + more;
    MelodyEvent* const events = realloc(melody->events, capacity * sizeof(MelodyEvent));
    if (!events) {
      return error_no_memory(error);
    }
    melody->events = events;
    melody->capacity = capacity;
  }
  return true;
}

static bool add_chord(Melody* melody, const Chord* chord, Error* error) {
  const size_t count = melody->count + 2 * chord->count;
  const double end_s = melody->length_s + melody->last_step_s;
  if (melody->note_count + chord->count > MELODY_MAX_NOTES || end_s > SCAN_MAX_SECONDS) {
    return error_usage(error, "a melody holds at most %d notes and %g hours", MELODY_MAX_NOTES,
                       SCAN_MAX_SECONDS / 3600.0);
  }
  if (!melody_reserve(melody, 2 * chord->count, error)) {
    return false;
  }
  for (size_t i = 0; i < chord->count; ++i) {
    MelodyEvent* const on = &melody->events[melody->count + i];
    const uint8_t key = chord->keys[i];
    on[0] = (MelodyEvent){melody->length_s, {{LV2_MIDI_MSG_NOTE_ON, key, FULL_VELOCITY}, 3}};
    on[chord->count] = (MelodyEvent){end_s, {{LV2_MIDI_MSG_NOTE_OFF, key, 0}, 3}};
  }
  melody->note_count += chord->count;
  melody->count = count;
  melody->length_s = end_s;
  return true;
}

static bool add_step(Melody* melody, const char* step, size_t length, Error* error) {
  const char* rest = step;
  Chord chord = {0};
  if (!read_chord(&rest, &chord, error) || !read_length(melody, &rest, error)) {
    return false;
  }
  return rest == step + length
             ? add_chord(melody, &chord, error)
             : error_usage(error, "write NOTE+NOTE:LENGTH, with spaces between the steps");
}

bool melody_append(Melody* melody, const char* text, Error* error) {
  text += strspn(text, GAPS);
  if (!*text) {
    return error_usage(error, "there are no notes; write them as in notes=\"A4:0.5 C5 E5\"");
  }
  while (*text) {
    const size_t length = strcspn(text, GAPS);
    if (!add_step(melody, text, length, error)) {
      char step[61] = "";
      strncat(step, text, at_most(length, sizeof(step) - 1));
      scan_blame_comma(step, error);
      return error_prefix(error, "at '%s': ", step);
    }
    text += length + strspn(text + length, GAPS);
  }
  return true;
}

void melody_free(Melody* melody) {
  free(melody->events);
  *melody = (Melody){0};
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pairs note-ons with note-offs, once backwards and once forwards.

#include "syntax/midi_overlaps.h"

#include <lv2/midi/midi.h>
#include <stdlib.h>
#include <string.h>

typedef uint32_t KeyCounts[MIDI_CHANNELS][MIDI_KEYS];

static bool is_type(const MelodyEvent* event, int type) {
  return (event->message.bytes[0] & 0xF0) == type;
}

static uint32_t* count_of(KeyCounts counts, const MelodyEvent* event) {
  return &counts[event->message.bytes[0] & 0x0F][event->message.bytes[1]];
}

/// Marks each note-off after which its key gets more note-offs than new notes need.
static void find_spare_offs(const MelodyEvent* events, size_t count, bool* is_spare) {
  KeyCounts unpaired = {0};
  for (size_t i = count; i-- > 0;) {
    uint32_t* const offs = count_of(unpaired, &events[i]);
    if (is_type(&events[i], LV2_MIDI_MSG_NOTE_OFF)) {
      is_spare[i] = (*offs)++ > 0;
    } else if (is_type(&events[i], LV2_MIDI_MSG_NOTE_ON) && *offs > 0) {
      --*offs;
    }
  }
}

/// Returns how many events it has written to `out`, which may lie `count` before `events`.
static size_t separate(const MelodyEvent* events, size_t count, const bool* is_spare,
                       MelodyEvent* out) {
  KeyCounts open = {0};
  size_t written = 0;
  for (size_t i = 0; i < count; ++i) {
    const MelodyEvent event = events[i];
    const uint8_t* const bytes = event.message.bytes;
    uint32_t* const notes = count_of(open, &event);
    if (is_type(&event, LV2_MIDI_MSG_NOTE_ON) && (*notes)++ > 0) {
      const uint8_t off = (uint8_t)(LV2_MIDI_MSG_NOTE_OFF | (bytes[0] & 0x0F));
      out[written++] = (MelodyEvent){event.time_s, {{off, bytes[1], 0}, 3}};
    } else if (is_type(&event, LV2_MIDI_MSG_NOTE_OFF)) {
      *notes = *notes > 1 && is_spare[i] ? *notes - 1 : 0;
      if (*notes > 0) {
        continue;
      }
    }
    out[written++] = event;
  }
  return written;
}

bool midi_separate_overlaps(Melody* melody, size_t first, Error* error) {
  const size_t count = melody->count - first;
  if (!melody_reserve(melody, count, error)) {
    return false;
  }
  bool* const is_spare = calloc(count, sizeof(bool));
  if (!is_spare) {
    return error_no_memory(error);
  }
  MelodyEvent* const events = melody->events + first;
  find_spare_offs(events, count, is_spare);
  memcpy(events + count, events, count * sizeof(MelodyEvent));
  melody->count = first + separate(events + count, count, is_spare, events);
  free(is_spare);
  return true;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes, read as a MIDI file, either give an error, or valid messages in order whose notes end.

#include "fuzz.h"
#include "syntax/midi_file.h"

#include <lv2/midi/midi.h>

enum { CHANNELS = 16, KEYS = 128 };

static void check_events(const Melody* melody) {
  bool is_down[CHANNELS][KEYS] = {0};
  int down_count = 0;
  double last_s = 0.0;
  REQUIRE(melody->length_s <= MIDI_FILE_MAX_HOURS * 3600.0);
  for (size_t i = 0; i < melody->count; ++i) {
    const MelodyEvent event = melody->events[i];
    const uint8_t* const bytes = event.message.bytes;
    REQUIRE(event.time_s >= last_s && event.time_s <= melody->length_s);
    REQUIRE(lv2_midi_is_voice_message(bytes) && bytes[1] < KEYS && bytes[2] < KEYS);
    const LV2_Midi_Message_Type type = lv2_midi_message_type(bytes);
    if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
      bool* const key = &is_down[bytes[0] % CHANNELS][bytes[1]];
      down_count -= *key;
      *key = type == LV2_MIDI_MSG_NOTE_ON;
      down_count += *key;
    }
    last_s = event.time_s;
  }
  REQUIRE(down_count == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Melody melody = {.bpm = size % 8 ? 0.0 : 90.0};
  Error error = {0};
  if (midi_file_append(&melody, bytes, size, &(Error){0}, &error)) {
    check_events(&melody);
  } else {
    REQUIRE(error.status && *error.message);
  }
  melody_free(&melody);
  return 0;
}

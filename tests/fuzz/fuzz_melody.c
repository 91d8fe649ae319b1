// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any text either gives an error, or notes that are in order and all end.

#include "fuzz.h"
#include "syntax/melody.h"

#include <lv2/midi/midi.h>
#include <math.h>
#include <string.h>

enum { KEYS = 128 };

static void check_events(const Melody* melody) {
  int held[KEYS] = {0};
  double last_s = 0.0;
  REQUIRE(isfinite(melody->length_s));
  for (size_t i = 0; i < melody->count; ++i) {
    const MelodyEvent event = melody->events[i];
    const uint8_t key = event.message.bytes[1];
    REQUIRE(key < KEYS && event.time_s >= last_s && event.time_s <= melody->length_s);
    held[key] += event.message.bytes[0] == LV2_MIDI_MSG_NOTE_ON ? 1 : -1;
    REQUIRE(held[key] >= 0);
    last_s = event.time_s;
  }
  for (size_t key = 0; key < KEYS; ++key) {
    REQUIRE(held[key] == 0);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  char* const text = calloc(size + 1, 1);
  memcpy(text, bytes, size);
  Melody melody = {.bpm = size % 2 ? 90.0 : 0.0};
  Error error = {0};
  if (melody_append(&melody, text, &error)) {
    check_events(&melody);
  } else {
    REQUIRE(error.status && *error.message);
  }
  melody_free(&melody);
  free(text);
  return 0;
}

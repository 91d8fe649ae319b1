// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Events for an atom port, well and badly formed. After events_init(), all is real-time safe.

#pragma once

#include "harness.h"

typedef struct {
  int64_t frame;
  LV2_Atom atom;
  uint64_t body[16];
} Event;

typedef union {
  LV2_Atom atom;
  uint64_t words[MAX_EVENT_BYTES / sizeof(uint64_t)];
} Sequence;

void events_init(void);

Event event_midi(uint8_t status, uint8_t first, uint8_t second);
Event event_position(int64_t frame, float speed);

/// patch:Set of the plugin's file to a path of under 80 bytes, and patch:Get.
Event event_set_file(const char* path);
Event event_get(void);

/// An editor asks for the feed.
Event event_watch(void);

/// A patch message that is cut short, of a wrong type, or about something else.
Event event_bad_patch(Dice* dice);

/// A note, a pedal, a bend or a move of the transport.
Event event_random(Dice* dice);

/// One that is cut short, of an unknown type, or otherwise without meaning.
Event event_meaningless(Dice* dice);

void sequence_clear(Sequence* sequence);
void sequence_append(Sequence* sequence, const Event* event, int64_t frame);

/// Makes the sequence one patch:Set of the plugin's file, to a path of any length that fits.
void sequence_set_file(Sequence* sequence, const char* path);

/// Overwrites a few of its bytes, or cuts it short. Its own size never grows.
void sequence_corrupt(Sequence* sequence, Dice* dice);

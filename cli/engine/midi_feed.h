// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Hands a plugin its melody and its live MIDI, merged in order of time. Real-time safe.

#pragma once

#include "engine/timebase.h"
#include "engine/wiring.h"
#include "syntax/melody.h"

enum { MIDI_FEED_MAX_LIVE = 1024 };

typedef struct {
  uint64_t frame;
  MidiMessage message;
} LiveMessage;

/// Starts as `{.melody = MELODY, .timebase = TIMEBASE}`.
typedef struct {
  const Melody* melody;
  Timebase timebase;
  size_t next_event;
  LiveMessage live[MIDI_FEED_MAX_LIVE]; ///< A ring.
  size_t live_taken;
  size_t live_sent;
} MidiFeed;

/// Keeps a live message. It is dropped if it is system-exclusive, or if too many are waiting.
void midi_feed_take(MidiFeed* feed, uint64_t frame, const uint8_t* bytes, size_t size);

/// Where a run from `first` must end at the latest, for its share of the melody to fit in the port.
uint64_t midi_feed_horizon(const MidiFeed* feed, uint64_t first);

/// Sends what is due in a run from `first` to `end`. What does not fit waits for the next run.
void midi_feed_send(MidiFeed* feed, Wiring* wiring, uint64_t first, uint64_t end);

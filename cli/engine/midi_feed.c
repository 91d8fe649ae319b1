// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "engine/midi_feed.h"

#include <string.h>

enum { EVENTS_PER_RUN = 1024 }; // An atom port has room for a third more.

void midi_feed_take(MidiFeed* feed, uint64_t frame, const uint8_t* bytes, size_t size) {
  LiveMessage live = {.frame = frame, .message.size = (uint8_t)size};
  if (size > 0 && size <= sizeof(live.message.bytes) &&
      feed->live_taken - feed->live_sent < MIDI_FEED_MAX_LIVE) {
    memcpy(live.message.bytes, bytes, size);
    feed->live[feed->live_taken++ % MIDI_FEED_MAX_LIVE] = live;
  }
}

static uint64_t frame_of_event(const MidiFeed* feed, size_t index) {
  return index < feed->melody->count
             ? timebase_frame(feed->timebase, feed->melody->events[index].time_s)
             : UINT64_MAX;
}

uint64_t midi_feed_horizon(const MidiFeed* feed, uint64_t first) {
  const uint64_t frame = frame_of_event(feed, feed->next_event + EVENTS_PER_RUN);
  return frame > first ? frame : first + 1;
}

void midi_feed_send(MidiFeed* feed, Wiring* wiring, uint64_t first, uint64_t end) {
  for (;;) {
    const LiveMessage* const live = &feed->live[feed->live_sent % MIDI_FEED_MAX_LIVE];
    const uint64_t written_frame = frame_of_event(feed, feed->next_event);
    const bool is_live = feed->live_sent < feed->live_taken && live->frame < written_frame;
    const uint64_t frame = is_live ? live->frame : written_frame;
    if (frame >= end) {
      return;
    }
    const MidiMessage* const message =
        is_live ? &live->message : &feed->melody->events[feed->next_event].message;
    const uint32_t offset = frame > first ? (uint32_t)(frame - first) : 0;
    if (!wiring_send_midi(wiring, offset, message->bytes, message->size)) {
      return;
    }
    ++*(is_live ? &feed->live_sent : &feed->next_event);
  }
}

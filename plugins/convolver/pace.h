// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// When rooms are ordered from the worker, and when they are taken up. Building a room costs as much
// as playing it for as long as it lasts, so controls that keep moving are followed in steps. All is
// counted in frames since the start, so that the steps do not depend on how a host cuts its blocks.

#pragma once

#include "dsp/convolver/room.h"

/// A host may run its worker only after a block. This many frames cover one.
enum { DELIVERY_FRAMES = 8192 };

/// Starts zeroed.
typedef struct {
  uint64_t changed_at;
  uint64_t soonest_order;
  uint64_t latest_order;
  uint64_t take_from;
} Pace;

/// The frame from which a change is to be ordered: the sooner if the controls have come to rest.
static inline uint64_t pace_next_order(const Pace* pace, double rate) {
  const uint64_t still = pace->changed_at + frames_in(0.1, rate);
  const uint64_t rested = still < pace->latest_order ? still : pace->latest_order;
  return rested > pace->soonest_order ? rested : pace->soonest_order;
}

/// A change that has only just come is wanted at once. Any other can wait for a block to end.
static inline void pace_note_order(Pace* pace, uint64_t now, RoomSettings room, double rate) {
  pace->take_from = now + (now - pace->changed_at < TILE ? TILE : DELIVERY_FRAMES);
  pace->soonest_order = now + DELIVERY_FRAMES;
  pace->latest_order = now + frames_in(0.1 + 0.4 * (double)room.decay_seconds, rate);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Timing that holds on a busy machine: the thread's CPU time, short heats in turn, and the best
// heat.

#pragma once

#include "player.h"

#include <time.h>

typedef struct {
  Player** players; ///< Alike. They take turns, a block each, as in a host.
  size_t count;     ///< A lane with none sits out, and its time is NaN.
  double ns;        ///< The result: CPU time for one frame of one player.
} Lane;

double clock_ns(clockid_t clock);

Lane lane_of(const Entrant* entrant, Conditions conditions);
Lane lane_of_many(const Entrant* entrant, Conditions conditions, size_t count);

void race(Lane* lanes, size_t count);

/// Of one lane for each entrant, the place of the fastest peer that is not naive, or 0 if none ran.
size_t fastest_peer(const Contest* contest, const Lane* lanes);

/// Holds a race under the usual conditions to find that peer, or NULL.
const Entrant* find_fastest_peer(const Contest* contest);

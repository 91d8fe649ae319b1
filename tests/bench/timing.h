// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Timing that holds on a busy machine: the thread's CPU time, short batches in turn, and the best
// batch.

#pragma once

#include "player.h"

#include <time.h>

typedef struct {
  Player** players; ///< Alike. They take turns, a block each, as in a host.
  size_t count;     ///< With none, the time is NaN.
  double ns;        ///< The result: CPU time for one frame of one player.
} Timing;

double clock_ns(clockid_t clock);

Timing timing_of(const Candidate* candidate, Conditions conditions);
Timing timing_of_many(const Candidate* candidate, Conditions conditions, size_t count);

void time_in_turn(Timing* timings, size_t count);

/// Of one timing for each candidate, the place of the fastest peer that is not naive, or 0 if none
/// ran.
size_t fastest_peer(const Comparison* comparison, const Timing* timings);

/// Times the peers under the usual conditions to find that one, or NULL.
const Candidate* find_fastest_peer(const Comparison* comparison);

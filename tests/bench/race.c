// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "race.h"

enum { LAP_FRAMES = 1 << 15, LEAST_HEATS = 7, MOST_HEATS = 61 };
enum { CROWD_WARMING_LAPS = 8, CROWD_LAPS = 4 };

static const double heat_ns =
    5e5; // Far longer than reading the clock, and shorter than a time slice
static const double budget_ns = 1e8; // A slow lane skips heats to stay within this

typedef struct {
  size_t laps; ///< In a heat.
  double spent_ns;
} Progress;

double clock_ns(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

Lane lane_of_many(const Entrant* entrant, Conditions conditions, size_t count) {
  const Lane lane = {pool_array(count, sizeof(Player*)), count, (double)NAN};
  for (size_t i = 0; i < count; ++i) {
    lane.players[i] = player_new(entrant, conditions);
  }
  return lane;
}

Lane lane_of(const Entrant* entrant, Conditions conditions) {
  return lane_of_many(entrant, conditions, 1);
}

/// A lone player's lap is its whole input, so that the best heat is not just the easiest passage.
static size_t blocks_in_lap(const Lane* lane) {
  const Conditions* const conditions = player_conditions(lane->players[0]);
  const size_t frames = conditions->input.frames > 0 ? conditions->input.frames : LAP_FRAMES;
  return lane->count > 1 ? 1 : frames / conditions->block;
}

static double time_laps(const Lane* lane, size_t laps) {
  const size_t blocks = blocks_in_lap(lane);
  const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
  for (size_t lap = 0; lap < laps; ++lap) {
    for (size_t i = 0; i < lane->count; ++i) {
      player_play(lane->players[i], blocks);
    }
  }
  return clock_ns(CLOCK_THREAD_CPUTIME_ID) - start;
}

/// Plays past the attacks and the first touch of memory, and sizes the heats.
static Progress warm_up(const Lane* lane) {
  if (lane->count == 1) {
    time_laps(lane, 1);
    return (Progress){(size_t)ceil(heat_ns / time_laps(lane, 1)), 0.0};
  }
  time_laps(lane, CROWD_WARMING_LAPS);
  return (Progress){CROWD_LAPS, 0.0};
}

/// A host hands over input that is in the cache, whichever lane ran last.
static void fetch(Sound input) {
  enum { LINE_FRAMES = 16 };
  for (size_t i = 0; i < input.frames; i += LINE_FRAMES) {
    (void)*(volatile const float*)&input.left[i];
    (void)*(volatile const float*)&input.right[i];
  }
}

static void run_heat(Lane* lane, Progress* progress) {
  fetch(player_conditions(lane->players[0])->input);
  const double ns = time_laps(lane, progress->laps);
  const size_t blocks = progress->laps * lane->count * blocks_in_lap(lane);
  lane->ns = fmin(lane->ns, ns / (double)(blocks * player_conditions(lane->players[0])->block));
  progress->spent_ns += ns;
}

void race(Lane* lanes, size_t count) {
  POOL_SCOPE;
  Progress* const progress = pool_array(count, sizeof(Progress));
  for (size_t i = 0; i < count; ++i) {
    lanes[i].ns = (double)NAN;
    if (lanes[i].count > 0) {
      progress[i] = warm_up(&lanes[i]);
    }
  }
  for (int heat = 0; heat < MOST_HEATS; ++heat) {
    for (size_t i = 0; i < count; ++i) {
      // A slow lane's heats are spread over the whole race.
      const bool is_due = progress[i].spent_ns <= budget_ns * heat / MOST_HEATS ||
                          heat % (MOST_HEATS / (LEAST_HEATS - 1)) == 0;
      if (lanes[i].count > 0 && is_due) {
        run_heat(&lanes[i], &progress[i]);
      }
    }
  }
}

size_t fastest_peer(const Contest* contest, const Lane* lanes) {
  size_t best = 0;
  for (size_t i = 1; i < contest_size(contest); ++i) {
    if (lanes[i].count > 0 && !contest->entrants[i].naive &&
        (best == 0 || lanes[i].ns < lanes[best].ns)) {
      best = i;
    }
  }
  return best;
}

const Entrant* find_fastest_peer(const Contest* contest) {
  POOL_SCOPE;
  Lane lanes[MOST_ENTRANTS] = {0};
  const Conditions conditions = conditions_of(contest);
  for (size_t i = 1; i < contest_size(contest); ++i) {
    lanes[i] = lane_of(&contest->entrants[i], conditions);
  }
  race(lanes, MOST_ENTRANTS);
  const size_t best = fastest_peer(contest, lanes);
  return best > 0 ? &contest->entrants[best] : NULL;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "timing.h"

enum { LOOP_FRAMES = 1 << 15, MIN_BATCHES = 7, MAX_BATCHES = 61 };
enum { CROWD_WARMING_LOOPS = 8, CROWD_LOOPS = 4 };

/// Far longer than reading the clock, and shorter than a time slice.
static const double batch_ns = 5e5;
static const double budget_ns = 1e8; // A slow plugin skips batches to stay within this

typedef struct {
  size_t loops; ///< In a batch.
  double spent_ns;
} Progress;

double clock_ns(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

Timing timing_of_many(const Candidate* candidate, Conditions conditions, size_t count) {
  const Timing timing = {pool_array(count, sizeof(Player*)), count, (double)NAN};
  for (size_t i = 0; i < count; ++i) {
    timing.players[i] = player_new(candidate, conditions);
  }
  return timing;
}

Timing timing_of(const Candidate* candidate, Conditions conditions) {
  return timing_of_many(candidate, conditions, 1);
}

/// A lone player's loop is its whole input, so that the best batch is not just the easiest passage.
static size_t blocks_in_loop(const Timing* timing) {
  const Conditions* const conditions = player_conditions(timing->players[0]);
  const size_t frames = conditions->input.frames > 0 ? conditions->input.frames : LOOP_FRAMES;
  return timing->count > 1 ? 1 : frames / conditions->block;
}

static double time_loops(const Timing* timing, size_t loops) {
  const size_t blocks = blocks_in_loop(timing);
  const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
  for (size_t loop = 0; loop < loops; ++loop) {
    for (size_t i = 0; i < timing->count; ++i) {
      player_play(timing->players[i], blocks);
    }
  }
  return clock_ns(CLOCK_THREAD_CPUTIME_ID) - start;
}

/// Plays past the attacks and the first touch of memory, and sizes the batches.
static Progress warm_up(const Timing* timing) {
  if (timing->count == 1) {
    time_loops(timing, 1);
    return (Progress){(size_t)ceil(batch_ns / time_loops(timing, 1)), 0.0};
  }
  time_loops(timing, CROWD_WARMING_LOOPS);
  return (Progress){CROWD_LOOPS, 0.0};
}

/// A host hands over input that is in the cache, whichever plugin ran last.
static void fetch(Sound input) {
  enum { LINE_FRAMES = 16 };
  for (size_t i = 0; i < input.frames; i += LINE_FRAMES) {
    (void)*(volatile const float*)&input.left[i];
    (void)*(volatile const float*)&input.right[i];
  }
}

static void run_batch(Timing* timing, Progress* progress) {
  fetch(player_conditions(timing->players[0])->input);
  const double ns = time_loops(timing, progress->loops);
  const size_t blocks = progress->loops * timing->count * blocks_in_loop(timing);
  timing->ns =
      fmin(timing->ns, ns / (double)(blocks * player_conditions(timing->players[0])->block));
  progress->spent_ns += ns;
}

void time_in_turn(Timing* timings, size_t count) {
  POOL_SCOPE;
  Progress* const progress = pool_array(count, sizeof(Progress));
  for (size_t i = 0; i < count; ++i) {
    timings[i].ns = (double)NAN;
    if (timings[i].count > 0) {
      progress[i] = warm_up(&timings[i]);
    }
  }
  for (int batch = 0; batch < MAX_BATCHES; ++batch) {
    for (size_t i = 0; i < count; ++i) {
      // A slow plugin's batches are spread over the whole time.
      const bool is_due = progress[i].spent_ns <= budget_ns * batch / MAX_BATCHES ||
                          batch % (MAX_BATCHES / (MIN_BATCHES - 1)) == 0;
      if (timings[i].count > 0 && is_due) {
        run_batch(&timings[i], &progress[i]);
      }
    }
  }
}

size_t fastest_peer(const Comparison* comparison, const Timing* timings) {
  size_t best = 0;
  for (size_t i = 1; i < comparison_size(comparison); ++i) {
    if (timings[i].count > 0 && !comparison->candidates[i].naive &&
        (best == 0 || timings[i].ns < timings[best].ns)) {
      best = i;
    }
  }
  return best;
}

const Candidate* find_fastest_peer(const Comparison* comparison) {
  POOL_SCOPE;
  Timing timings[MAX_CANDIDATES] = {0};
  const Conditions conditions = conditions_of(comparison);
  for (size_t i = 1; i < comparison_size(comparison); ++i) {
    timings[i] = timing_of(&comparison->candidates[i], conditions);
  }
  time_in_turn(timings, MAX_CANDIDATES);
  const size_t best = fastest_peer(comparison, timings);
  return best > 0 ? &comparison->candidates[best] : NULL;
}

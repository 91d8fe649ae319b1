// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The slowest block, which is what causes a dropout. The same work is replayed on fresh instances,
// and each block keeps its best time: an interruption hits a block once, a costly block every time.

#include "limiter_trial.h"
#include "sections.h"
#include "timing.h"
#include "verdicts.h"

enum { BLOCK = 64, BLOCKS = 3000, REPLAYS = 25, SETTLING_BLOCKS = 8 };
enum { OURS, OURS_MOVING, THEIRS, TRIAL_KINDS };

typedef struct {
  const Candidate* candidate; ///< NULL where there is no peer.
  Conditions conditions;
  double best_ns[BLOCKS];
} Trial;

typedef struct {
  double mean;
  double slowest; ///< Once the caches are warm.
  double start;   ///< The slowest before that.
} Microseconds;

// The thread's CPU clock needs a system call, which takes longer than most blocks.
static double now(void) {
  return clock_ns(CLOCK_MONOTONIC);
}

static double cost_of_the_clock(void) {
  double least = HUGE_VAL;
  for (int i = 0; i < BLOCKS; ++i) {
    const double start = now();
    least = fmin(least, now() - start);
  }
  return least;
}

static void replay(Trial* trial) {
  POOL_SCOPE;
  Player* const player = player_new(trial->candidate, trial->conditions);
  for (size_t i = 0; i < BLOCKS; ++i) {
    const double start = now();
    player_play(player, 1);
    const double ns = now() - start;
    trial->best_ns[i] = trial->best_ns[i] > 0.0 ? fmin(trial->best_ns[i], ns) : ns;
  }
}

static Microseconds times_of(const Trial* trial) {
  if (!trial->candidate) {
    return (Microseconds){(double)NAN, (double)NAN, (double)NAN};
  }
  const double clock = cost_of_the_clock();
  Microseconds times = {0};
  for (size_t i = 0; i < BLOCKS; ++i) {
    const double us = (trial->best_ns[i] - clock) / 1000.0;
    double* const slowest = i < SETTLING_BLOCKS ? &times.start : &times.slowest;
    *slowest = fmax(*slowest, us);
    times.mean += i < SETTLING_BLOCKS ? 0.0 : us / (BLOCKS - SETTLING_BLOCKS);
  }
  return times;
}

double slowest_block_us(const Candidate* candidate, double rate, Sound input) {
  Trial* const trial = pool_array(1, sizeof(Trial));
  trial->candidate = candidate;
  trial->conditions = (Conditions){rate, BLOCK, .input = input};
  for (size_t i = 0; i < REPLAYS; ++i) {
    replay(trial);
  }
  const Microseconds times = times_of(trial);
  return fmax(times.slowest, times.start);
}

static void line_up(Trial trials[TRIAL_KINDS], const Comparison* comparison) {
  Conditions conditions = conditions_of(comparison);
  conditions.block = BLOCK;
  for (size_t kind = 0; kind < TRIAL_KINDS; ++kind) {
    conditions.moving = kind == OURS_MOVING ? MOVING_ALL : MOVING_NONE;
    trials[kind].conditions = conditions;
    trials[kind].candidate =
        kind == THEIRS ? find_fastest_peer(comparison) : &comparison->candidates[0];
  }
}

static void add_row(Table* table, const Trial trials[TRIAL_KINDS]) {
  const char* const name = trials[OURS].candidate->name;
  const char* const peer = trials[THEIRS].candidate ? trials[THEIRS].candidate->name : "";
  const Microseconds ours = times_of(&trials[OURS]);
  const Microseconds theirs = times_of(&trials[THEIRS]);
  table_text(table, name);
  table_figure(table, ours.mean);
  table_figure(table, ours.slowest);
  table_figure(table, times_of(&trials[OURS_MOVING]).slowest);
  table_figure(table, ours.start);
  table_text(table, peer);
  table_figure(table, theirs.mean);
  table_figure(table, theirs.slowest);
  table_figure(table, theirs.start);
  verdict_compare(label("%s: slowest block, us", name), ours.slowest, peer, theirs.slowest);
}

void section_slowest(void) {
  Trial* const trials = pool_array((size_t)MAX_COMPARISONS * TRIAL_KINDS, sizeof(Trial));
  size_t count = 0;
  FOR_EACH_COMPARISON(comparison) {
    if (comparison_is_main(comparison)) {
      line_up(trials + count, comparison);
      count += TRIAL_KINDS;
    }
  }
  for (size_t i = 0; i < REPLAYS * count; ++i) {
    if (trials[i % count].candidate) {
      replay(&trials[i % count]);
    }
  }

  Table* const table = table_new(
      "The slowest block",
      "Microseconds for a block of 64 frames, which lasts 1333, over four seconds. \"Moving\" is\n"
      "the slowest with all controls moving; \"start\" is the slowest of the first eight.",
      "<plugin|mean|slowest|moving|start|<fastest peer|mean|slowest|start");
  for (size_t i = 0; i < count; i += TRIAL_KINDS) {
    add_row(table, trials + i);
  }
  table_finish(table);
}

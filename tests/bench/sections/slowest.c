// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The slowest block, which is what causes a dropout. The same work is replayed on fresh instances,
// and each block keeps its best time: an interruption hits a block once, a costly block every time.

#include "race.h"
#include "sections.h"
#include "verdicts.h"

enum { BLOCK = 64, BLOCKS = 3000, REPLAYS = 7, SETTLING_BLOCKS = 8 };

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

static Microseconds time_blocks(const Entrant* entrant, Conditions conditions) {
  POOL_SCOPE;
  double* const best = pool_array(BLOCKS, sizeof(double));
  for (int replay = 0; replay < REPLAYS; ++replay) {
    Player* const player = player_new(entrant, conditions);
    for (size_t i = 0; i < BLOCKS; ++i) {
      const double start = now();
      player_play(player, 1);
      const double ns = now() - start;
      best[i] = replay == 0 ? ns : fmin(best[i], ns);
    }
  }
  const double clock = cost_of_the_clock();
  Microseconds times = {0};
  for (size_t i = 0; i < BLOCKS; ++i) {
    const double us = (best[i] - clock) / 1000.0;
    double* const slowest = i < SETTLING_BLOCKS ? &times.start : &times.slowest;
    *slowest = fmax(*slowest, us);
    times.mean += us / BLOCKS;
  }
  return times;
}

static void add_row(Table* table, const Contest* contest) {
  POOL_SCOPE;
  const Entrant* const peer = find_fastest_peer(contest);
  Conditions conditions = conditions_of(contest);
  conditions.block = BLOCK;
  const Microseconds ours = time_blocks(&contest->entrants[0], conditions);
  const Microseconds theirs =
      peer ? time_blocks(peer, conditions) : (Microseconds){(double)NAN, (double)NAN, (double)NAN};
  conditions.moving = MOVING_ALL;
  const Microseconds moving = time_blocks(&contest->entrants[0], conditions);

  table_text(table, contest_name(contest));
  table_figure(table, ours.mean);
  table_figure(table, ours.slowest);
  table_figure(table, moving.slowest);
  table_figure(table, ours.start);
  table_text(table, peer ? peer->name : "");
  table_figure(table, theirs.mean);
  table_figure(table, theirs.slowest);
  table_figure(table, theirs.start);
  if (peer) {
    verdict_compare(label("%s: slowest block, us", contest_name(contest)), ours.slowest, peer->name,
                    theirs.slowest);
  }
}

void section_slowest(void) {
  Table* const table = table_new(
      "The slowest block",
      "Microseconds for a block of 64 frames, which lasts 1333, over four seconds. \"Moving\" is the\n"
      "slowest with all controls moving; \"start\" is the slowest of the first eight.",
      "<plugin|mean|slowest|moving|start|<fastest peer|mean|slowest|start");
  FOR_EACH_CONTEST(contest) {
    add_row(table, contest);
  }
  table_finish(table);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "verdicts.h"

#include <stdlib.h>

enum { MAX_VERDICTS = 400 };

typedef struct {
  double measured;
  Rank rank;
  Label what;
  Label bound;
  bool holds;
} Verdict;

static Verdict verdicts[MAX_VERDICTS];
static size_t verdict_count;
static Table* defeats;

static void add(Verdict verdict) {
  if (verdict_count == MAX_VERDICTS) {
    abort();
  }
  verdicts[verdict_count++] = verdict;
}

void verdict_at_least(Rank rank, Label what, double measured, double bound) {
  add((Verdict){measured, rank, what, label(">= %g", bound), measured >= bound});
}

void verdict_at_most(Rank rank, Label what, double measured, double bound) {
  add((Verdict){measured, rank, what, label("<= %g", bound), measured <= bound});
}

void verdict_compare(Label what, double ours, const char* peer, double theirs) {
  if (!(theirs < ours)) {
    return;
  }
  if (!defeats) {
    defeats = table_new("Where a peer beats us", "Lower is better.", "<measure|ours|<peer|theirs");
  }
  table_add(defeats, what);
  table_figure(defeats, ours);
  table_text(defeats, peer);
  table_figure(defeats, theirs);
}

static void add_measure(Table* table, const Verdict* verdict) {
  table_add(table, verdict->what);
  table_figure(table, verdict->measured);
  table_add(table, verdict->bound);
}

bool verdicts_print(void) {
  static const char* const titles[RANK_COUNT] = {"Speed targets", "Quality targets", "Goals"};
  static const char* const captions[RANK_COUNT] = {"Speeds are ratios within this run.",
                                                   "Each is the worst case measured.",
                                                   "What we aim for beyond the targets."};
  Table* const score =
      table_new("Score", "Targets are required; goals lie beyond them.", "<kind|hold|missed");
  Table* const misses = table_new("Misses", "Every target and goal that this run fell short of.",
                                  "<measure|figure|bound|<kind");
  bool targets_hold = true;
  for (Rank rank = 0; rank < RANK_COUNT; ++rank) {
    Table* const table = table_new(titles[rank], captions[rank], "<measure|figure|bound|<result");
    int held = 0;
    int missed = 0;
    for (const Verdict* verdict = verdicts; verdict < verdicts + verdict_count; ++verdict) {
      if (verdict->rank != rank) {
        continue;
      }
      add_measure(table, verdict);
      table_text(table, verdict->holds ? "holds" : "**MISS**");
      ++*(verdict->holds ? &held : &missed);
      if (!verdict->holds) {
        add_measure(misses, verdict);
        table_text(misses, rank == GOAL ? "goal" : "**target**");
      }
    }
    table_finish(table);
    if (held + missed > 0) {
      table_text(score, titles[rank]);
      table_add(score, label("%d", held));
      table_add(score, label("%d", missed));
    }
    targets_hold &= rank == GOAL || missed == 0;
  }
  if (defeats) {
    table_finish(defeats);
  }
  table_finish(misses);
  table_finish(score);
  return targets_hold;
}

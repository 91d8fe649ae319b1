// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mean cost of a frame, for every entrant under each of several conditions.

#include "race.h"
#include "sections.h"
#include "verdicts.h"

typedef enum {
  USUAL,
  BLOCK_4,
  BLOCK_64,
  BLOCK_4096,
  LOW,
  HIGH,
  ONE_MOVING,
  ALL_MOVING,
  BASELINE,
  CASE_COUNT
} Case;

static const char* const case_names[CASE_COUNT] = {
    "usual",     "blocks of 4",        "blocks of 64",        "blocks of 4096", "low note",
    "high note", "one control moving", "all controls moving", "baseline path"};

#define CASE_COLUMNS "usual|4|64|4096|low|high|moving|all moving|baseline"

/// The lanes of one contest.
typedef struct {
  Lane cases[CASE_COUNT][MOST_ENTRANTS];
  Lane sine;
} Field;

typedef struct {
  Table* summary;
  Table* ratios;
  Table* times;
} Tables;

static Conditions conditions_in(Case which, const Contest* contest, Conditions usual) {
  static const uint32_t blocks[CASE_COUNT] = {[BLOCK_4] = 4, [BLOCK_64] = 64, [BLOCK_4096] = 4096};
  static const Moving moving[CASE_COUNT] = {[ONE_MOVING] = MOVING_MAIN, [ALL_MOVING] = MOVING_ALL};
  const int notes[CASE_COUNT] = {[LOW] = contest->notes.low, [HIGH] = contest->notes.high};
  return (Conditions){usual.rate,
                      blocks[which] ? blocks[which] : usual.block,
                      notes[which] ? notes[which] : usual.note,
                      moving[which],
                      which == BASELINE,
                      usual.input};
}

static bool takes_part(Case which, const Contest* contest, size_t place) {
  const Entrant* const entrant = &contest->entrants[place];
  switch (which) {
  case LOW:
  case HIGH:
    return contest->notes.usual > 0 && !entrant->fixed;
  case ONE_MOVING:
    return entrant->moves != NULL;
  case ALL_MOVING:
    return place == 0 && entrant->moves;
  case BASELINE:
    return place == 0;
  default:
    return true;
  }
}

static void line_up(Field* field, const Contest* contest) {
  const Conditions usual = conditions_of(contest);
  for (Case which = 0; which < CASE_COUNT; ++which) {
    for (size_t place = 0; place < contest_size(contest); ++place) {
      if (takes_part(which, contest, place)) {
        field->cases[which][place] =
            lane_of(&contest->entrants[place], conditions_in(which, contest, usual));
      }
    }
  }
  if (contest->sine_times > 0.0) {
    field->sine = lane_of(&reference_sine, usual);
  }
}

/// The lanes of the peers that ours is set against. They have one CPU path and one moving control.
static const Lane* peer_lanes(const Field* field, Case which) {
  return field->cases[which == BASELINE ? USUAL : which == ALL_MOVING ? ONE_MOVING : which];
}

static double times_faster(const Contest* contest, const Field* field, Case which) {
  const Lane* const peers = peer_lanes(field, which);
  const size_t best = fastest_peer(contest, peers);
  return best > 0 ? peers[best].ns / field->cases[which][0].ns : (double)NAN;
}

static void add_times(Table* table, const Contest* contest, const Field* field) {
  for (size_t place = 0; place < contest_size(contest); ++place) {
    table_add(table, entrant_label(contest, place));
    for (Case which = 0; which < CASE_COUNT; ++which) {
      table_figure(table, field->cases[which][place].ns);
    }
  }
}

static void add_ratios(const Tables* tables, const Contest* contest, const Field* field) {
  const Lane* const usual = field->cases[USUAL];
  const size_t best = fastest_peer(contest, usual);
  table_text(tables->summary, contest_name(contest));
  table_figure(tables->summary, usual[0].ns);
  table_figure(tables->summary, field->cases[BASELINE][0].ns);
  table_text(tables->summary, best > 0 ? contest->entrants[best].name : "");
  table_figure(tables->summary, best > 0 ? usual[best].ns : (double)NAN);
  if (best > 0) {
    table_text(tables->ratios, contest_name(contest));
    for (Case which = 0; which < CASE_COUNT; ++which) {
      table_add(tables->ratios, speedup(times_faster(contest, field, which)));
    }
  }
}

/// Naive peers count here.
static void note_defeats(const Contest* contest, const Field* field) {
  for (Case which = 0; which < CASE_COUNT; ++which) {
    const Lane* const peers = peer_lanes(field, which);
    size_t best = 1;
    for (size_t place = 2; place < contest_size(contest); ++place) {
      best = peers[place].ns < peers[best].ns || isnan(peers[best].ns) ? place : best;
    }
    verdict_compare(label("%s, %s: ns a frame", contest_name(contest), case_names[which]),
                    field->cases[which][0].ns, contest->entrants[best].name, peers[best].ns);
  }
}

static void judge_against_peers(const Contest* contest, const Field* field) {
  const char* const name = contest_name(contest);
  const Lane* const usual = field->cases[USUAL];
  if (contest->target > 0.0) {
    const size_t rival = contest->dpl_alone ? 1 : fastest_peer(contest, usual);
    const Label what = label("%s: times faster than %s", name, contest->entrants[rival].name);
    verdict_at_least(SPEED_TARGET, what, usual[rival].ns / usual[0].ns, contest->target);
    verdict_at_least(GOAL, what, usual[rival].ns / usual[0].ns, contest->goal);
  }
  const double oscillator_goal = contest->goal > 0.0 && contest->notes.usual > 0 ? 3.0 : 0.0;
  const double goals[CASE_COUNT] = {
      [BLOCK_4] = 1.0, [BLOCK_64] = oscillator_goal, [HIGH] = oscillator_goal, [BASELINE] = 1.0};
  for (Case which = 0; which < CASE_COUNT; ++which) {
    if (goals[which] > 0.0) {
      verdict_at_least(GOAL, label("%s, %s: times faster", name, case_names[which]),
                       times_faster(contest, field, which), goals[which]);
    }
  }
}

static void judge(const Contest* contest, const Field* field) {
  const char* const name = contest_name(contest);
  if (contest_size(contest) > 1) {
    judge_against_peers(contest, field);
    note_defeats(contest, field);
  }
  const double usual = field->cases[USUAL][0].ns;
  if (contest->sine_times > 0.0) {
    verdict_at_most(SPEED_TARGET, label("%s: time over x42's sine", name), usual / field->sine.ns,
                    contest->sine_times);
  }
  if (contest->sine_times > 0.0 && contest->notes.high > 0) {
    verdict_at_most(SPEED_TARGET, label("%s, high note: time over x42's sine", name),
                    field->cases[HIGH][0].ns / field->sine.ns, contest->sine_times);
  }
  if (contest->entrants[0].moves) {
    const double moving = fmax(field->cases[ONE_MOVING][0].ns, field->cases[ALL_MOVING][0].ns);
    verdict_at_most(GOAL, label("%s: time moving over time at rest", name), moving / usual, 3.0);
  }
}

void section_speed(void) {
  const Tables tables = {
      table_new("Speed", "CPU time in ns a frame, beside the fastest peer.",
                "<plugin|ours|baseline path|<fastest peer|theirs"),
      table_new("Times faster than the fastest peer",
                "By block length, note, moving controls and CPU path. Bold is behind.",
                "<plugin|" CASE_COLUMNS),
      table_new(
          "Every plugin in every case",
          "CPU time in ns a frame. The usual case is 48 kHz, blocks of 256, controls at rest;\n"
          "each other column changes one thing. A peer follows the plugin that it is set against.",
          "<plugin|" CASE_COLUMNS),
  };

  // All in one race: the longer it lasts, the surer each lane is to meet a quiet moment.
  Field* const fields = pool_array(MOST_CONTESTS, sizeof(Field));
  Field* field = fields;
  FOR_EACH_CONTEST(contest) {
    line_up(field++, contest);
  }
  race((Lane*)fields, MOST_CONTESTS * sizeof(Field) / sizeof(Lane));

  field = fields;
  FOR_EACH_CONTEST(contest) {
    add_times(tables.times, contest, field);
    add_ratios(&tables, contest, field);
    judge(contest, field++);
  }
  table_finish(tables.times);
  table_finish(tables.summary);
  table_finish(tables.ratios);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The mean cost of a frame, for every candidate under each of several conditions.

#include "headlines.h"
#include "sections.h"
#include "timing.h"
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

/// The timings of one comparison.
typedef struct {
  Timing cases[CASE_COUNT][MAX_CANDIDATES];
  Timing sine;
  Timing our_sine;
} Result;

typedef struct {
  Table* summary;
  Table* ratios;
  Table* times;
} Tables;

static Conditions conditions_in(Case which, const Comparison* comparison, Conditions usual) {
  static const uint32_t blocks[CASE_COUNT] = {[BLOCK_4] = 4, [BLOCK_64] = 64, [BLOCK_4096] = 4096};
  static const Moving moving[CASE_COUNT] = {[ONE_MOVING] = MOVING_MAIN, [ALL_MOVING] = MOVING_ALL};
  const int notes[CASE_COUNT] = {[LOW] = comparison->notes.low, [HIGH] = comparison->notes.high};
  return (Conditions){usual.rate,
                      blocks[which] ? blocks[which] : usual.block,
                      notes[which] ? notes[which] : usual.note,
                      moving[which],
                      which == BASELINE,
                      usual.input};
}

static bool takes_part(Case which, const Comparison* comparison, size_t index) {
  const Candidate* const candidate = &comparison->candidates[index];
  switch (which) {
  case LOW:
  case HIGH:
    return comparison->notes.usual > 0 && !candidate->fixed;
  case ONE_MOVING:
    return candidate->moves != NULL;
  case ALL_MOVING:
    return index == 0 && candidate->moves;
  case BASELINE:
    return index == 0;
  default:
    return true;
  }
}

static void prepare(Result* result, const Comparison* comparison) {
  const Conditions usual = conditions_of(comparison);
  for (Case which = 0; which < CASE_COUNT; ++which) {
    for (size_t index = 0; index < comparison_size(comparison); ++index) {
      if (takes_part(which, comparison, index)) {
        result->cases[which][index] =
            timing_of(&comparison->candidates[index], conditions_in(which, comparison, usual));
      }
    }
  }
  if (comparison->sine_times > 0.0) {
    result->sine = timing_of(&reference_sine, usual);
  }
  if (comparison->tones > 0) {
    const Comparison* const sine = comparison_of("sine");
    result->our_sine = timing_of(&sine->candidates[0], conditions_of(sine));
  }
}

/// The timings of the peers that ours is set against. They have one CPU path and one moving
/// control.
static const Timing* peer_timings(const Result* result, Case which) {
  return result->cases[which == BASELINE ? USUAL : which == ALL_MOVING ? ONE_MOVING : which];
}

static double times_faster(const Comparison* comparison, const Result* result, Case which) {
  const Timing* const peers = peer_timings(result, which);
  const size_t best = fastest_peer(comparison, peers);
  return best > 0 ? peers[best].ns / result->cases[which][0].ns : (double)NAN;
}

static void add_times(Table* table, const Comparison* comparison, const Result* result) {
  for (size_t index = 0; index < comparison_size(comparison); ++index) {
    table_add(table, candidate_label(comparison, index));
    for (Case which = 0; which < CASE_COUNT; ++which) {
      table_figure(table, result->cases[which][index].ns);
    }
  }
}

static void add_ratios(const Tables* tables, const Comparison* comparison, const Result* result) {
  const Timing* const usual = result->cases[USUAL];
  const size_t best = fastest_peer(comparison, usual);
  table_text(tables->summary, comparison_name(comparison));
  table_figure(tables->summary, usual[0].ns);
  table_figure(tables->summary, result->cases[BASELINE][0].ns);
  table_text(tables->summary, best > 0 ? comparison->candidates[best].name : "");
  table_figure(tables->summary, best > 0 ? usual[best].ns : (double)NAN);
  if (best > 0) {
    table_text(tables->ratios, comparison_name(comparison));
    for (Case which = 0; which < CASE_COUNT; ++which) {
      table_add(tables->ratios, speedup(times_faster(comparison, result, which)));
    }
  }
}

/// Naive peers count here.
static void note_defeats(const Comparison* comparison, const Result* result) {
  for (Case which = 0; which < CASE_COUNT; ++which) {
    const Timing* const peers = peer_timings(result, which);
    size_t best = 1;
    for (size_t index = 2; index < comparison_size(comparison); ++index) {
      best = peers[index].ns < peers[best].ns || isnan(peers[best].ns) ? index : best;
    }
    verdict_compare(label("%s, %s: ns a frame", comparison_name(comparison), case_names[which]),
                    result->cases[which][0].ns, comparison->candidates[best].name, peers[best].ns);
  }
}

static void compare_with_peers(const Comparison* comparison, const Result* result) {
  const char* const name = comparison_name(comparison);
  const Timing* const usual = result->cases[USUAL];
  if (comparison->target > 0.0) {
    const size_t rival = comparison->dpl_alone ? 1 : fastest_peer(comparison, usual);
    const Label what = label("%s: times faster than %s", name, comparison->candidates[rival].name);
    verdict_at_least(SPEED_TARGET, what, usual[rival].ns / usual[0].ns, comparison->target);
    verdict_at_least(GOAL, what, usual[rival].ns / usual[0].ns, comparison->goal);
    headline_cost(label("%s", name), usual[0].ns, comparison->candidates[rival].name,
                  usual[rival].ns);
  }
  const double oscillator_goal = comparison->goal > 0.0 && comparison->notes.usual > 0 ? 3.0 : 0.0;
  const double goals[CASE_COUNT] = {
      [BLOCK_64] = oscillator_goal, [HIGH] = oscillator_goal, [BASELINE] = 1.0};
  for (Case which = 0; which < CASE_COUNT; ++which) {
    if (goals[which] > 0.0) {
      verdict_at_least(GOAL, label("%s, %s: times faster", name, case_names[which]),
                       times_faster(comparison, result, which), goals[which]);
    }
  }
}

static void evaluate(const Comparison* comparison, const Result* result) {
  const char* const name = comparison_name(comparison);
  if (comparison_size(comparison) > 1) {
    compare_with_peers(comparison, result);
    note_defeats(comparison, result);
  }
  const double usual = result->cases[USUAL][0].ns;
  if (comparison->sine_times > 0.0) {
    verdict_at_most(SPEED_TARGET, label("%s: time over x42's sine", name), usual / result->sine.ns,
                    comparison->sine_times);
  }
  if (comparison->sine_times > 0.0 && comparison->notes.high > 0) {
    verdict_at_most(SPEED_TARGET, label("%s, high note: time over x42's sine", name),
                    result->cases[HIGH][0].ns / result->sine.ns, comparison->sine_times);
  }
  if (comparison->tones > 0) {
    verdict_at_most(SPEED_TARGET, label("%s: time for each over sine's", name),
                    usual / comparison->tones / result->our_sine.ns, 1.0);
  }
  if (comparison->candidates[0].moves) {
    const double moving = fmax(result->cases[ONE_MOVING][0].ns, result->cases[ALL_MOVING][0].ns);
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

  // All at once: the longer it lasts, the surer each timing is to meet a quiet moment.
  Result* const results = pool_array(MAX_COMPARISONS, sizeof(Result));
  Result* result = results;
  FOR_EACH_COMPARISON(comparison) {
    prepare(result++, comparison);
  }
  time_in_turn((Timing*)results, MAX_COMPARISONS * sizeof(Result) / sizeof(Timing));

  result = results;
  FOR_EACH_COMPARISON(comparison) {
    add_times(tables.times, comparison, result);
    add_ratios(&tables, comparison, result);
    evaluate(comparison, result++);
  }
  table_finish(tables.times);
  table_finish(tables.summary);
  table_finish(tables.ratios);
}

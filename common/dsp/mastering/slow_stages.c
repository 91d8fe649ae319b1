// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Shares each peak's cut between the stages, and spreads each share over its time.

#include "dsp/mastering/slow_stages.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"
#include "dsp/limiter/gain_law.h"

static const double short_seconds = 0.0025;

/// The share of the work before it that each stage takes, at a character of 0 and of 1.
static const double long_shares[2] = {0.86, 0.14};
static const double short_shares[2] = {0.6, 0.78};

/// How far the crests of a tone may differ. Holding a tone that wavers saves distortion, but pumps.
static const double wavering_db[2] = {0.4, 0.08};

static double at_character(const double ends[2], double character) {
  return ends[0] + character * (ends[1] - ends[0]);
}

static uint32_t spreader_slots(uint32_t cells_ahead) {
  return 2 * cells_ahead + 3;
}

/// The bump has its full height at both ends of the value's cell. The second box is the short one,
/// so that what joins before it acts soon.
static Spreader spreader_new(Pair* slots, uint32_t cells_ahead) {
  const uint32_t first = cells_ahead * 3 / 4;
  return (Spreader){
      .window = sliding_max_new(slots + cells_ahead + 1, cells_ahead + 1),
      .boxes = {box_filter_new(slots, first, pair_of(0.0)),
                box_filter_new(slots + first, cells_ahead + 1 - first, pair_of(0.0))},
  };
}

/// `floors` join between the boxes, if there are any. In one loop, neither box waits on its own
/// sum.
static inline void spreader_run(Spreader* spreader, const Pair* values, const Pair* floors,
                                Pair* spread, uint32_t cells) {
  sliding_max_run(&spreader->window, values, spread, cells);
  BoxFilter first = spreader->boxes[0];
  BoxFilter second = spreader->boxes[1];
  for (uint32_t i = 0; i < cells; ++i) {
    const Pair begun = box_filter_step(&first, spread[i]);
    spread[i] = box_filter_step(&second, floors ? pair_larger(begun, floors[i]) : begun);
  }
  box_filter_keep(&spreader->boxes[0], first);
  box_filter_keep(&spreader->boxes[1], second);
}

bool slow_stages_init(SlowStages* stages, uint32_t cells_ahead, double rate) {
  const uint32_t short_cells = frames_in(short_seconds, rate / CELL);
  const uint32_t long_cells = cells_ahead - short_cells;
  const uint32_t slots = cells_ahead + spreader_slots(long_cells) + spreader_slots(short_cells);
  *stages = (SlowStages){.slots = memory_new(slots * sizeof(Pair)),
                         .long_cells = long_cells,
                         .short_cells = short_cells,
                         .rate = rate};
  return stages->slots && sustain_init(&stages->sustain, rate);
}

void slow_stages_free(SlowStages* stages) {
  memory_free(stages->slots);
  sustain_free(&stages->sustain);
}

void slow_stages_start(SlowStages* stages) {
  stages->period_hold = period_hold_new(stages->rate, TRUST_AN_EXACT_RETURN);
  sustain_start(&stages->sustain);
  Pair* slots = stages->slots;
  stages->long_stage = spreader_new(slots, stages->long_cells);
  slots += spreader_slots(stages->long_cells);
  stages->short_stage = spreader_new(slots, stages->short_cells);
  slots += spreader_slots(stages->short_cells);
  stages->needs = cell_delay_new(slots, stages->long_cells, pair_of(0.0));
  stages->long_cuts = cell_delay_new(slots + stages->long_cells, stages->short_cells, pair_of(0.0));
}

void slow_stages_detect_tones(SlowStages* stages, double character) {
  stages->period_hold.alike = db_to_gain(-at_character(wavering_db, character));
}

static Pair pair_square_root(Pair x) {
  return (Pair){sqrt(x[0]), sqrt(x[1])};
}

/// The cut that brings a level to the ceiling. A cut is 1 less the fourth root of a gain: that adds
/// up much as decibels do, but is cheap, bounded and exact to undo.
static Pair cut_for(CellControls controls, Pair level) {
  return 1.0 - pair_square_root(pair_square_root(brickwall_gain(controls, level)));
}

/// Works in place. A steady level seldom changes, and a cut takes a division and two roots.
static void cut_steady_levels(const CellControls* controls, Pair* levels, uint32_t cells) {
  for (uint32_t i = 0; i < cells;) {
    const CellControls first_controls = controls[i];
    const Pair level = levels[i];
    const Pair cut = cut_for(first_controls, level);
    do {
      levels[i++] = cut;
    } while (i < cells && pair_equals(levels[i], level) &&
             pair_equals(controls[i], first_controls));
  }
}

static Pair gain_of(Pair cut) {
  const Pair root = pair_larger(1.0 - cut, pair_of(0.0));
  return (root * root) * (root * root);
}

static Pair share_of_rest(const double shares[2], double character, Pair need, Pair taken) {
  return at_character(shares, character) * pair_larger(need - taken, pair_of(0.0));
}

void slow_stages_run(SlowStages* stages, const Pair* peaks, const Pair* parts,
                     const CellControls* controls, const double* characters, Pair* gains,
                     uint32_t cells) {
  Pair steady[CHUNK_CELLS];
  sustain_run(&stages->sustain, peaks, steady, cells);
  period_hold_run(&stages->period_hold, peaks, steady, cells);

  Pair needs[CHUNK_CELLS];
  Pair wanted[CHUNK_CELLS];
  Pair long_cuts[CHUNK_CELLS];
  cut_steady_levels(controls, steady, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    needs[i] = cut_for(controls[i], parts[i]);
    wanted[i] = steady[i] + share_of_rest(long_shares, characters[i], needs[i], steady[i]);
  }
  // A tone is known for one only at its second crest. As a floor, it is in time for its first.
  spreader_run(&stages->long_stage, wanted, steady, long_cuts, cells);

  Pair short_cuts[CHUNK_CELLS];
  cell_delay_run(&stages->needs, needs, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    wanted[i] = share_of_rest(short_shares, characters[i], needs[i], long_cuts[i]);
  }
  spreader_run(&stages->short_stage, wanted, NULL, short_cuts, cells);

  cell_delay_run(&stages->long_cuts, long_cuts, cells);
  for (uint32_t i = 0; i < cells; ++i) {
    gains[i] = gain_of(long_cuts[i] + short_cuts[i]);
  }
}

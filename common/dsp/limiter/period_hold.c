// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the crests tick by tick, and times their returns.

#include "dsp/limiter/period_hold.h"

#include "dsp/base/maths.h"

#include <stddef.h>

static const double tick_seconds = 1.0 / 750.0;

/// Crests within 0.02 dB differ by the detector's error alone, which the gain must not follow.
static const double exact = 0.9977;

/// Two crests of music are seldom within 0.004 dB by chance.
static const double identical = 0.9995;

/// A quicker wave is timed over several of its periods.
enum { SHORTEST_PERIOD = 3 };

/// Short periods are often alike by chance, so they have to stay so for this many ticks.
enum { LONG_EVIDENCE = 36, SHORT_EVIDENCE = 14 };

PeriodHold period_hold_new(double rate, PeriodTrust trust) {
  const uint32_t tick_cells = max_u32(1, frames_in(tick_seconds, rate / CELL));
  return (PeriodHold){
      .tick_cells = tick_cells,
      .cells_left = tick_cells,
      .longest_period = frames_in(1.0 / LOWEST_TONE_HZ, rate / (CELL * tick_cells)) + 1,
      .trust = trust,
      .alike = db_to_gain(-0.25),
  };
}

static Crest* crest_under_top(CrestHistory* history, uint32_t indices) {
  return &history->crests[(history->top - indices) % REMEMBERED_CRESTS];
}

/// Forgets the crests that `level` passes. Returns the highest one that it is like, or NULL.
static Crest* crest_like(CrestHistory* history, double level, double alike) {
  while (history->depth > 0 &&
         (crest_under_top(history, 0)->level < alike * level ||
          (history->depth > 1 && level >= alike * crest_under_top(history, 1)->level))) {
    --history->top;
    --history->depth;
  }
  Crest* const top = crest_under_top(history, 0);
  return history->depth > 0 && level >= alike * top->level ? top : NULL;
}

/// The ticks round a period up or down, and a player's pitch wavers.
static uint32_t leeway(const Crest* crest) {
  return 1 + crest->period / 32;
}

/// The level follows a note that dies away, but not the lower half of a wave that is steady.
static void follow_level(const PeriodHold* hold, Crest* crest, double level) {
  if (level >= exact * crest->level) {
    crest->level = level > crest->level ? level : crest->level;
    crest->stands_until = hold->now + hold->longest_period;
  } else if (hold->now > crest->stands_until) {
    crest->level = level;
  }
}

/// Returns whether the crest has come back at the end of a period that can be trusted. An early
/// return is passed over, so the period grows until it spans a wave with several crests alike.
static bool time_return(const PeriodHold* hold, Crest* crest, double level) {
  const uint32_t elapsed = (uint32_t)(hold->now - crest->period_start);
  const bool is_identical = level >= identical * crest->level && crest->level >= identical * level;
  follow_level(hold, crest, level);
  if (elapsed + leeway(crest) < crest->period) {
    return false;
  }
  if (elapsed > crest->period + leeway(crest)) {
    crest->period = elapsed;
    crest->periods_alike = 0;
  }
  crest->period_start = hold->now;
  crest->periods_alike = min_u32(crest->periods_alike + 1, UINT16_MAX);
  const uint32_t steady_ticks = crest->periods_alike * crest->period;
  if (hold->trust == TRUST_A_STEADY_PERIOD) {
    return crest->periods_alike >= 3 && steady_ticks >= LONG_EVIDENCE;
  }
  return (crest->periods_alike >= 2 && steady_ticks >= SHORT_EVIDENCE) || is_identical;
}

static void note_crest(PeriodHold* hold, int side, double level) {
  CrestHistory* const history = &hold->sides[side];
  const Crest fresh = {.level = level, .period_start = hold->now, .period = SHORTEST_PERIOD};
  Crest* const crest = crest_like(history, level, hold->alike);
  if (!crest) {
    ++history->top;
    history->depth = min_u32(history->depth + 1, REMEMBERED_CRESTS);
    *crest_under_top(history, 0) = fresh;
  } else if (hold->now - crest->period_start > hold->longest_period) {
    *crest = fresh;
  } else if (time_return(hold, crest, level) && crest->level >= hold->alike * hold->held[side]) {
    hold->held[side] = crest->level;
    history->held_until = hold->now + crest->period + leeway(crest);
  }
}

/// A crest is over once the signal has fallen clear of it. So treble, whose every tick has the same
/// peak, has none.
static void end_tick(PeriodHold* hold, Pair peak) {
  const Pair crest = hold->rising_to;
  const PairMask is_over = peak < hold->alike * crest;
  const Pair higher = pair_larger(crest, pair_where(peak > hold->last_peak, peak));
  hold->rising_to = pair_where(~is_over, higher);
  hold->last_peak = peak;
  for (int side = 0; side < 2; ++side) {
    if (is_over[side]) {
      note_crest(hold, side, crest[side]);
    }
    if (hold->now == hold->sides[side].held_until) {
      hold->held[side] = 0.0;
    }
  }
  ++hold->now;
}

void period_hold_run(PeriodHold* hold, const Pair* peaks, Pair* held, uint32_t cells) {
  for (uint32_t i = 0; i < cells;) {
    const uint32_t count = min_u32(cells - i, hold->cells_left);
    Pair tick_peak = hold->tick_peak;
    const Pair level = hold->held;
#pragma GCC unroll 8
    for (size_t k = i; k < (size_t)i + count; ++k) {
      tick_peak = pair_larger(tick_peak, peaks[k]);
      held[k] = pair_larger(held[k], level);
    }
    i += count;
    hold->tick_peak = tick_peak;
    hold->cells_left -= count;
    if (hold->cells_left == 0) {
      end_tick(hold, tick_peak);
      hold->tick_peak = pair_of(0.0);
      hold->cells_left = hold->tick_cells;
    }
  }
}

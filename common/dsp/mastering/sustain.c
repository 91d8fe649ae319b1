// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sliding maximum of the peaks, and a sliding minimum of that.

#include "dsp/mastering/sustain.h"

#include "dsp/base/memory.h"

static const double span_seconds = 1.0 / 375.0;

/// One period of the lowest bass.
static const double longest_gap_seconds = 0.042;

/// Longer than a kick drum rings.
static const double kept_seconds = 0.3;

/// Keeps the reciprocal of silence finite.
static const double faintest = 1e-30;

bool sustain_init(Sustain* sustain, double rate) {
  const uint32_t span_cells = frames_in(span_seconds, rate / CELL);
  const double span_rate = rate / (span_cells * CELL);
  const uint32_t gap = frames_in(longest_gap_seconds, span_rate);
  const uint32_t kept = frames_in(kept_seconds, span_rate);
  *sustain = (Sustain){
      .reached = {.slots = memory_new((gap + 1) * sizeof(Pair)), .length = gap},
      .kept = {.slots = memory_new((kept + 1) * sizeof(Pair)), .length = kept},
      .span_cells = span_cells,
  };
  return sustain->reached.slots && sustain->kept.slots;
}

void sustain_free(Sustain* sustain) {
  memory_free(sustain->reached.slots);
  memory_free(sustain->kept.slots);
}

static void end_span(Sustain* sustain) {
  Pair reached;
  sliding_max_run(&sustain->reached, &sustain->span_peak, &reached, 1);
  const Pair reciprocal = 1.0 / (reached + faintest);
  sliding_max_run(&sustain->kept, &reciprocal, &sustain->level, 1);
  sustain->level = 1.0 / sustain->level;
  sustain->span_peak = pair_of(0.0);
  sustain->cells_left = sustain->span_cells;
}

void sustain_start(Sustain* sustain) {
  sustain->reached = sliding_max_new(sustain->reached.slots, sustain->reached.length);
  sustain->kept = sliding_max_new(sustain->kept.slots, sustain->kept.length);
  sustain->span_peak = pair_of(0.0);
  end_span(sustain); // A span of silence, from which the count begins.
}

void sustain_run(Sustain* sustain, const Pair* peaks, Pair* levels, uint32_t cells) {
  for (uint32_t i = 0; i < cells; ++i) {
    levels[i] = sustain->level;
    sustain->span_peak = pair_larger(sustain->span_peak, peaks[i]);
    if (--sustain->cells_left == 0) {
      end_span(sustain);
    }
  }
}

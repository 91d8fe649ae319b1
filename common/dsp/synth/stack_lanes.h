// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plan of a batch's oscillators, with a voice in each lane. For kernel files.

#pragma once

#include "dsp/synth/batch_lanes.h"

enum { GRAIN_PAIRS = GRAIN * (GRAIN - 1) / 2 };

/// One oscillator in one grain. The phase of its frame n is exactly
/// phase + n step + n (n - 1) / 2 slope.
typedef struct {
  Words phases[2]; ///< Of the leading edge and the trailing one, like the steps
  Words steps[2];
  Words slope;
  Floats gain;
  Floats gain_slope;
  BatchRow* bus;  ///< Its row for each lane
  uint32_t first; ///< The grain's first frame
  int wave;
} GrainPlan;

/// The same copy of the same source, in each voice.
typedef struct {
  int wave;
  uint32_t source;
  uint32_t copy;
  uint32_t bus;
  uint32_t heard; ///< A bit for each lane in which it is not silent
  bool fades;     ///< Whether its gain moves in any
} OscillatorPlan;

enum {
  MAX_OSCILLATORS = SOURCES * MAX_UNISON,
  MAX_GRAIN_PLANS = MAX_GRAINS * MAX_OSCILLATORS,
  WRAP_WORDS = (MAX_GRAIN_PLANS * 2 * LANES + 63) / 64,
};

typedef struct {
  /// Grain after grain, each with all its oscillators. Edges are added in this order, so that their
  /// sums round alike however the grains are cut into calls.
  GrainPlan grain_plans[MAX_GRAIN_PLANS];
  uint64_t wraps[WRAP_WORDS]; ///< A bit for each plan, kind and lane that has an edge
  OscillatorPlan oscillators[MAX_OSCILLATORS];
  uint32_t count; ///< Of the oscillators
  uint32_t grains;
  uint32_t lanes; ///< A bit for each that runs
} StackPlan;

/// For `grains` between the knots, of which the caller sets the number and the `lanes`. Moves the
/// voices' phases on. Voices that have yet to run first go back by their `rewind`.
DECLARE_KERNEL(void, stack_plan, const VoiceBatch* batch, const SourceKnot* knots, StackPlan* plan);

DECLARE_KERNEL(void, stack_add_edges, const StackPlan* plan, const EdgeTable* table);

static inline uint32_t wrap_words(const StackPlan* plan) {
  return (plan->grains * plan->count * 2 * LANES + 63) / 64;
}

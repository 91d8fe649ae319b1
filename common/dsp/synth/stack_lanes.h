// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plan of a batch's oscillators: made with a voice in each lane, and then drawn voice by voice,
// with a frame in each. For kernel files.

#pragma once

#include "dsp/synth/batch_lanes.h"

/// The phase of frame n in a grain is exactly phase + n step + n (n - 1) / 2 slope.
typedef struct {
  Words phases[2]; ///< Of the leading edge and the trailing one, like the steps
  Words steps[2];
  Words slope;
  Floats gain;
  Floats gain_slope;
} GrainPlan;

/// The same copy of the same source, in each voice.
typedef struct {
  GrainPlan grains[MOST_GRAINS];
  int wave;
  uint32_t source;
  uint32_t copy;
  uint32_t bus;
  uint32_t heard; ///< A bit for each lane in which it is not silent
  bool fades;     ///< Whether its gain moves in any
} OscillatorPlan;

enum { MOST_OSCILLATORS = SOURCES * MOST_UNISON, WRAP_WORDS = MOST_GRAINS };

typedef struct {
  OscillatorPlan oscillators[MOST_OSCILLATORS];

  /// Bit (grain << grain_shift) + 2 oscillator + kind tells that an edge lies there. Edges are
  /// added in that order, so that their sums round alike however the grains are cut into calls.
  Words wraps[WRAP_WORDS];
  uint32_t grain_shift;
  uint32_t count;
  uint32_t grains;
  uint32_t lanes; ///< A bit for each that runs
} StackPlan;

/// Both start with a voice's overhang, and the new grains follow its first. The residuals have sums
/// of their own, for there are many, and most are too small to be rounded beside the sharp waves.
typedef struct {
  ALIGNED float sharp[GRAIN + CHUNK];
  float residuals[RESIDUAL_OVERHANG + CHUNK];
} StackBus;

/// For `grains` between the knots, of which the caller sets the number and the `lanes`. Moves the
/// voices' phases on. Voices that have yet to run first go back by their `rewind`.
DECLARE_KERNEL(void, stack_plan, const VoiceBatch* batch, const SourceKnot* knots, StackPlan* plan);

static inline uint32_t wrap_words(const StackPlan* plan) {
  return ((plan->grains << plan->grain_shift) + 31) / 32;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A gain curve for each pair of channels, all of one shape, and linked across the pairs. Real-time
// safe but for init and free.
//
// Fully linked brickwalls all give the same gains. While they do, they are in step: the first is
// worked out, and stands for all. That changes no sample.

#pragma once

#include "dsp/limiter/gain_curve.h"
#include "dsp/mix/audio.h"

enum { MAX_PAIRS = AUDIO_MAX_CHANNELS / 2 };

typedef struct {
  uint32_t capacity;
  uint32_t count; ///< Of those in use
  bool are_in_step;
  GainCurve pairs[MAX_PAIRS];
} LinkedCurves;

/// Call linked_curves_free() even if this fails.
bool linked_curves_init(LinkedCurves* curves, uint32_t capacity, uint32_t longest_lookahead,
                        CpuPath path);
void linked_curves_free(LinkedCurves* curves);

/// Starts from the gains that `before` has reached, or from 1 if that is NULL.
void linked_curves_start(LinkedCurves* curves, GainShape shape, const LinkedCurves* before);

/// Pairs that come into use take over the first one's gains.
void linked_curves_resize(LinkedCurves* curves, uint32_t count);

void linked_curves_extend_many(LinkedCurves* curves, const PeakAnalysis* analyses, uint32_t asleep);

/// Takes an analysis for each pair in use. Those in the bit mask `asleep` are silent and need
/// none. Only a brickwall allows that, and never of the first pair.
static inline void linked_curves_extend(LinkedCurves* curves, const PeakAnalysis* analyses,
                                        uint32_t asleep) {
  if (curves->count == 1) {
    gain_curve_extend(&curves->pairs[0], analyses);
  } else {
    linked_curves_extend_many(curves, analyses, asleep);
  }
}

static inline GainShape linked_curves_shape(const LinkedCurves* curves) {
  return curves->pairs[0].shape;
}

static inline const GainCurve* linked_curves_of(const LinkedCurves* curves, uint32_t pair) {
  return &curves->pairs[curves->are_in_step ? 0 : pair];
}

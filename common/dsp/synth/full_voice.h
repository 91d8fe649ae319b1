// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sound of a voice that needs more than one plain wave, before its amplifier. Real-time safe.
//
// A batch of voices is rendered side by side, one in each lane of a vector. The lanes need not
// stand at the same time, so each voice keeps its own grid of grains, and none affects another.

#pragma once

#include "dsp/synth/bits.h"
#include "dsp/synth/filter.h"
#include "dsp/synth/motion.h"
#include "dsp/synth/stack.h"

/// What all full voices share. A change of the first three needs them to start anew.
typedef struct {
  int waves[SOURCES];
  uint32_t unison;
  FilterType filter;
  float decay_rate; ///< Of the filter's envelope, in halvings a frame, like the next
  float release_rate;
  float smoothing;    ///< The share of the way to its input that a pole goes in a grain
  uint32_t lfo_step;  ///< For a grain
  float highest_tone; ///< In cycles a frame. Past hearing, a source would only use up headroom
  const EdgeTable* edges;
} Timbre;

static inline uint32_t timbre_sides(const Timbre* timbre) {
  return timbre->unison > 1 ? 2 : 1;
}

typedef struct {
  Motion motion;
  FilterStage filters[2][FILTER_MAX_STAGES]; ///< For each side
  Stack stack;
} FullVoice;

enum { MAX_IN_BATCH = 8 };

typedef float BatchRow[CHUNK + RESIDUAL_OVERHANG];

/// A voice's rows begin as its stack's buses. They end with its one or two sides in the first.
typedef struct {
  ALIGNED BatchRow rows[BUSES][MAX_IN_BATCH];
} BatchSound;

/// Renders whole grains, up to a chunk, of as many of the voices as a vector holds, and returns how
/// many that is. Denormals must be flushed.
DECLARE_KERNEL(uint32_t, full_voices_render, FullVoice* const* voices, uint32_t count,
               const Timbre* timbre, BatchSound* sound, uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The two laws that turn a level into a gain. Real-time safe.

#pragma once

#include "dsp/limiter/box_filter.h"
#include "dsp/limiter/cell.h"

/// The gain that brings a peak to the ceiling.
static inline Pair unlinked_gain(CellControls controls, Pair peak) {
  // 0.00001 dB, which covers every rounding between here and the output. So nothing has to clip.
  const double rounding_room = 1.0 - 1e-6;
  const Pair ceiling = pair_of(controls[CELL_CEILING]);
  const Pair needed = rounding_room * ceiling / pair_larger(peak, ceiling) - 2.0 * BOX_GRID;
  return pair_choose(peak > ceiling * (1.0 + 1e-9), pair_larger(needed, pair_of(0.0)),
                     pair_of(1.0));
}

static inline Pair brickwall_gain(CellControls controls, Pair peak) {
  return linked(unlinked_gain(controls, peak), controls[CELL_LINK]);
}

/// A gain falls at once to what is needed, and of its way back up keeps `factor` from each cell.
static inline Pair released_gain(Pair last, Pair needed, double factor) {
  return pair_smaller(needed, factor * last + (1.0 - factor) * needed);
}

/// The soft law: an envelope e that decays by `release` a frame; a target of 1 up to the ceiling t,
/// 1 + t - e up to 1 and t / e beyond; and a gain that keeps `attack` of its distance from that.
typedef struct {
  Pair envelope;
  Pair gain;
  double attack;
} SoftLaw;

/// Settles to a thousandth within the look-ahead.
SoftLaw soft_law_new(uint32_t lookahead_frames);

/// Lowers each frame's entry in `gains` to the law's gain, where that is less. `lowest` is each
/// frame's lowest target among more channels, or NULL for a pair alone.
void soft_law_run(SoftLaw* law, double release, const CellControls* controls,
                  const float* const samples[2], const Pair* lowest, float* const gains[2],
                  uint32_t cells);

/// Finds those targets, from the highest of the channels' envelopes and of their magnitudes.
void soft_law_find_lowest(Pair envelope, double release, const CellControls* controls,
                          const float* loudest, Pair* lowest, uint32_t cells);

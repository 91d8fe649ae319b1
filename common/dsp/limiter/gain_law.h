// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The two laws that turn a level into a gain. Real-time safe.

#pragma once

#include "dsp/limiter/cell.h"

/// Turns each cell's peak, in place, into the gain that brings it to the ceiling.
void brickwall_gains(const CellControls* controls, Pair* values, uint32_t cells);

/// Works in place. A gain falls at once, and of its way back up keeps `factor` from each cell.
void release_gains(Pair* last_gain, double factor, Pair* gains, uint32_t cells);

/// The soft law: an envelope e that decays by `release` a frame; a target of 1 up to the ceiling t,
/// 1 + t - e up to 1 and t / e beyond; and a gain that keeps `attack` of its distance from that.
typedef struct {
  Pair envelope;
  Pair gain;
  double attack;
} SoftLaw;

/// Settles to a thousandth within the look-ahead.
SoftLaw soft_law_new(uint32_t lookahead_frames);

/// Lowers each frame's entry in `gains` to the law's gain, where that is less.
void soft_law_run(SoftLaw* law, double release, const CellControls* controls,
                  const float* const samples[2], float* const gains[2], uint32_t cells);

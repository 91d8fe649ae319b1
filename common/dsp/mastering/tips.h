// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the least sum of pulses that brings a stretch of sound under a ceiling. Real-time safe.
//
// That is a convex problem (Defraene et al., "Real-time perception-based clipping of audio signals
// using convex optimization", 2012), solved here by coordinate ascent on its dual. Each step puts a
// pulse against the highest tip, or takes back some of a pulse that others have made too large.

#pragma once

#include "dsp/mastering/pulse.h"

enum { MAX_TIPS = 48, MAX_POINTS = 2048, MIDPOINT_REACH = 12 };

/// A point is a frame times the pulse's phases, plus 1 if it lies half a frame later.
typedef struct {
  uint32_t point;
  float sign;
  float depth; ///< Of the pulse against it, and never negative
} Tip;

typedef struct {
  float* values; ///< Those at the frames, and then those between: MAX_POINTS at most
  float midpoint_taps[MIDPOINT_REACH];
  uint32_t frames; ///< A multiple of 8, and less than twice the pulse's reach
  uint32_t phases;
  float ceiling;
  uint32_t highest; ///< The point
  Tip tips[MAX_TIPS];
  uint32_t count;
} Tips;

/// Begins on `samples`, and returns whether any of them, or a point between, is over `ceiling`.
DECLARE_KERNEL(bool, tips_begin, Tips* tips, const float* samples, float ceiling);

/// Takes up to so many steps, and returns whether more are needed.
DECLARE_KERNEL(bool, tips_lower, Tips* tips, const MaskedPulse* pulse, uint32_t steps);

/// Subtracts from the same `samples` the whole of each pulse whose top is in their first `frames`.
DECLARE_KERNEL(void, tips_cancel, const Tips* tips, const MaskedPulse* pulse, float* samples,
               uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The coefficients of a batch's filters. For kernel files.

#pragma once

#include "dsp/synth/batch_lanes.h"

/// How the two states change in a frame, and the shares of those changes in the output.
enum { DAMPING, TURN, PULL, BAND_SHARE, LOW_SHARE, COEFFICIENTS };

typedef struct {
  Floats stages[FILTER_MAX_STAGES][COEFFICIENTS];
} Coefficients;

/// The coefficients move in straight lines between exact points: across a grain, across a short
/// span, or from frame to frame. Each voice gets the longest lines that its own motion allows.
enum { SHORT_SPAN = 8, SPANS = GRAIN / SHORT_SPAN, MAX_POINTS = MAX_GRAINS * SPANS + 1 };

typedef struct {
  Coefficients points[MAX_POINTS]; ///< A short span apart. Those within a grain only if it curves
  Ints is_curved[MAX_GRAINS];      ///< The lanes in which one line will not do for the grain
  Ints is_sharp[MAX_GRAINS];       ///< Those of them that need a point for each frame
} BatchTuning;

DECLARE_KERNEL(void, filter_tune, const VoiceBatch* batch, BatchTuning* tuning);

/// Writes a point for each frame of the grain.
DECLARE_KERNEL(void, filter_tune_frames, const VoiceBatch* batch, size_t grain,
               Coefficients* points);

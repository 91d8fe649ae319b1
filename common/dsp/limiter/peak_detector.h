// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds each cell's peak, among its samples or also between them. It keeps no state.
//
// For true peak, a long filter gives the points halfway between samples, and a short one the
// quarters. A sinusoid through the largest of a frame's points and its neighbours gives the crest.

#pragma once

#include "dsp/limiter/cell.h"
#include "dsp/simd/cpu.h"

enum {
  HALF_REACH = 32,   ///< Samples on each side of a halfway point
  QUARTER_REACH = 6, ///< Samples and halfway points on each side of a quarter point

  /// How far past a cell, and how far before it, the detector reads.
  DETECTOR_AHEAD = HALF_REACH + QUARTER_REACH / 2,
  DETECTOR_BEHIND = HALF_REACH + CELL,
};

/// Each filter is symmetric: these are its taps from the centre outwards.
typedef struct {
  float half[HALF_REACH];
  float quarter[QUARTER_REACH];
} PeakDetector;

/// The taps, from the centre outwards, that give the point halfway between two samples. `reach` is
/// at most HALF_REACH, and `beta` is the Kaiser window's.
void design_midpoint(float* outward_taps, unsigned reach, double beta);

void peak_detector_init(PeakDetector* detector);

// Each fills one side of `cells` results, up to a chunk's. Samples must lie within +-1e15.

DECLARE_KERNEL(void, find_sample_peaks, const float* samples, int side, Pair* peaks,
               uint32_t cells);

/// It never skips its filters, so that a limiter costs no more in a loud passage than in a soft
/// one.
DECLARE_KERNEL(void, find_true_peaks, const PeakDetector* detector, const float* samples, int side,
               Pair* peaks, uint32_t cells);

/// The peak of half the step from each sample to the next. That is never over the sample peak, and
/// comes near it for the highest tones alone.
DECLARE_KERNEL(void, find_treble_peaks, const float* samples, int side, Pair* peaks,
               uint32_t cells);

/// Sets the mask where the signal touches or crosses zero.
DECLARE_KERNEL(void, find_crossings, const float* samples, int side, PairMask* crossings,
               uint32_t cells);

// Each gives one result for `frames`, which are whole cells.

DECLARE_KERNEL(float, find_largest_magnitude, const float* samples, uint32_t frames);

/// Takes up to a chunk. Returns `so_far` if no true peak is over that.
DECLARE_KERNEL(float, find_highest_true_peak, const PeakDetector* detector, float so_far,
               const float* samples, uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The gain of each frame, for one look-ahead and one mode. Real-time safe but for init and free.
//
// A sliding maximum shows each peak for the whole look-ahead, and two box filters that together
// span it make the fall smooth. Every value that they average is low enough for the peak, so the
// result is too.

#pragma once

#include "dsp/base/delay_line.h"
#include "dsp/limiter/box_filter.h"
#include "dsp/limiter/gain_law.h"
#include "dsp/limiter/peak_detector.h"
#include "dsp/limiter/sliding_max.h"

typedef struct {
  uint32_t lookahead_frames;
  bool soft;
} GainShape;

enum { SHORTEST_LOOKAHEAD = 12 };

/// The detector and the cells add this much to the look-ahead.
static inline uint32_t gain_shape_latency(GainShape shape) {
  return shape.lookahead_frames + DETECTOR_AHEAD + 2 * CELL + 1;
}

/// The cells that lie between finding a peak and playing it.
static inline uint32_t gain_shape_cells_ahead(GainShape shape) {
  return (gain_shape_latency(shape) - DETECTOR_AHEAD - (CELL - 1)) / CELL;
}

/// What the limiter has found out about some new cells, up to a chunk's.
typedef struct {
  Pair peaks[CHUNK_CELLS];
  Pair held_peaks[CHUNK_CELLS];
  CellControls controls[CHUNK_CELLS];
  const float* samples_end[2]; ///< One past the newest sample in a cell
  double frame_release;        ///< The release factor for one frame
  double cell_release;
  uint32_t cells;
} PeakAnalysis;

typedef struct {
  GainShape shape;
  SlidingMax window;
  Pair released;
  BoxFilter boxes[2];
  Pair last_gain;
  SoftLaw soft_law;
  DelayLine gains[2];
  uint32_t lag; ///< From the newest sample in a cell back to the newest frame with a gain
  Pair* slots;
  CpuPath path;
} GainCurve;

bool gain_curve_init(GainCurve* curve, uint32_t longest_lookahead, CpuPath path);
void gain_curve_free(GainCurve* curve);

/// The gains are good for the frames that enter from now on.
void gain_curve_start(GainCurve* curve, GainShape shape, Pair gain);

void gain_curve_extend(GainCurve* curve, const PeakAnalysis* analysis);

// An extension in its two steps, for a pair that is linked to other channels.

/// What all of the linked channels have in common.
typedef struct {
  Pair loudest[CHUNK_CELLS];  ///< Of the peaks in sight, on both sides
  Pair lowest_targets[CHUNK]; ///< For the soft law alone
} Link;

/// Gives the highest peak that is in sight from each cell.
static inline void gain_curve_look(GainCurve* curve, const PeakAnalysis* analysis, Pair* in_sight) {
  sliding_max_run(&curve->window, curve->shape.soft ? analysis->peaks : analysis->held_peaks,
                  in_sight, analysis->cells);
}

/// Overwrites `in_sight`. `link` is NULL for a pair alone.
void gain_curve_follow(GainCurve* curve, const PeakAnalysis* analysis, Pair* in_sight,
                       const Link* link);

/// The samples that the soft law takes for the new cells.
static inline const float* gain_curve_soft_input(const GainCurve* curve,
                                                 const PeakAnalysis* analysis, int side) {
  return analysis->samples_end[side] -
         (analysis->cells * CELL + curve->lag - curve->shape.lookahead_frames);
}

/// Whether two brickwalls of one shape have had the same gains, for as long as they remember.
bool gain_curve_gains_equal(const GainCurve* curve, const GainCurve* other);

/// Copies the past gains of a curve of the same shape, but not its peaks.
void gain_curve_copy_gains(GainCurve* curve, const GainCurve* other);

// A brickwall's extension in its two steps, for a caller that has more gains to multiply in.

/// Each of `gains` belongs to the end of the cell that lies gain_shape_cells_ahead() before its
/// peak.
void gain_curve_plan(GainCurve* curve, const Pair* peaks, const CellControls* controls,
                     double release, Pair* gains, uint32_t cells);
void gain_curve_draw(GainCurve* curve, const Pair* gains, uint32_t cells);

/// One past the gain of the frame that is due at the output, when `loose_frames` have entered since
/// the last whole cell.
static inline const float* gain_curve_due(const GainCurve* curve, int side, uint32_t loose_frames) {
  return delay_line_end(&curve->gains[side]) -
         (gain_shape_latency(curve->shape) - curve->lag - loose_frames);
}

/// Turns the peaks in `gains` into the gains that they need, released and smoothed. `loudest` is
/// as in Link, or NULL.
DECLARE_KERNEL(void, gain_curve_smooth, GainCurve* curve, const CellControls* controls,
               double release, const Pair* loudest, Pair* gains, uint32_t cells);

/// Draws a line over each cell, from the gain before it to its own.
DECLARE_KERNEL(void, gain_curve_join, Pair before, const Pair* gains, float* const frames[2],
               uint32_t cells);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The residuals of a band-limited step (BLEP) and of a band-limited corner (BLAMP).
//
// The filter is flat to 18 kHz and leaves nothing to fold under 20 kHz. At 44.1 kHz that takes a
// long filter, which lower rates use too. From 48 kHz up there is room for a short one.

#pragma once

#include "dsp/base/frames.h"

#include <stddef.h>

enum {
  LONG_EDGE_TAPS = 2 * GRAIN,
  SHORT_EDGE_TAPS = 40,
  EDGE_SEGMENTS = 20, ///< Cubic pieces between one frame and the next
  EDGE_PADDING = 8,   ///< A row's last taps stand before it too, so that it can be read rotated
  EDGE_RESPONSE_POINTS = 64,
};

/// The filtered edge less the sharp one. For an edge `f` frames before frame n, the middle tap
/// belongs to frame n. There is a row of taps for each power of the place of `f` in its segment.
typedef struct {
  ALIGNED float rows[EDGE_SEGMENTS * 4 * (EDGE_PADDING + LONG_EDGE_TAPS)];
} Residual;

typedef struct {
  Residual step;   ///< For a jump of 1
  Residual corner; ///< For a change of slope of 1 a frame
  float response[EDGE_RESPONSE_POINTS + 1];
  uint32_t taps;
  double pass_band; ///< In cycles a frame, like the next
  double stop_band;
} EdgeTable;

/// All instances share the two tables. The first call for each computes it: not real-time safe.
const EdgeTable* edge_table(double rate);

/// The filter's gain at a frequency in cycles a frame.
float edge_response(const EdgeTable* table, double frequency);

/// Where a row's first tap lies in a Residual.
static inline size_t edge_row(uint32_t taps, uint32_t segment, uint32_t power) {
  return (segment * 4 + power) * (EDGE_PADDING + taps) + EDGE_PADDING;
}

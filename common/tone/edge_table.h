// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a low-pass filter does to a step and to a corner: the means of band-limiting a waveform.
//
// The filter is within 0.01 dB to 0.408 of the rate, and 150 dB down from 0.546. At 44.1 kHz that
// is flat to 18 kHz, with nothing left to fold under 20 kHz; higher rates only gain room.

#pragma once

#include "base/frames.h"

enum {
  EDGE_TAPS = 2 * GRAIN,
  EDGE_SEGMENTS = 16, ///< Cubic pieces between one frame and the next
  EDGE_PADDING = 8,   ///< Zeros around each row, so that it can be read at any offset in a vector
  EDGE_ROW = EDGE_PADDING + EDGE_TAPS,
  EDGE_RESPONSE_POINTS = 64,
};

#define EDGE_PASS_BAND 0.384
#define EDGE_STOP_BAND 0.546

/// The filtered edge less the sharp one. For an edge `f` frames before frame n, tap j belongs to
/// frame n - GRAIN + j. There is a row of taps for each power of the place of `f` in its segment.
typedef struct {
  ALIGNED float rows[EDGE_SEGMENTS * 4 * EDGE_ROW + EDGE_PADDING];
} Residual;

typedef struct {
  Residual step;   ///< For a jump of 1
  Residual corner; ///< For a change of slope of 1 a frame
  float response[EDGE_RESPONSE_POINTS + 1];
} EdgeTable;

/// One table serves every rate and instance. The first call computes it: not real-time safe.
const EdgeTable* edge_table(void);

/// The filter's gain at a frequency in cycles a frame.
float edge_response(const EdgeTable* table, double frequency);

/// Where a row's first tap lies in a Residual.
static inline uint32_t edge_row(uint32_t segment, uint32_t power) {
  return (segment * 4 + power) * EDGE_ROW + EDGE_PADDING;
}

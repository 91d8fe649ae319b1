// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Band edges for noise, with the gain that keeps its RMS. Real-time safe but for band_grid_init.

#pragma once

#include "dsp/filter/band_edge.h"
#include "dsp/noise/color.h"

/// 0 is off.
typedef struct {
  double low_hz;
  double high_hz;
} BandLimits;

/// Edges that have crossed change places.
static inline BandLimits band_limits(double low_hz, double high_hz) {
  return high_hz > 0.0 && low_hz > high_hz ? (BandLimits){high_hz, low_hz}
                                           : (BandLimits){low_hz, high_hz};
}

/// Of the ideal filters.
double band_power_at(BandLimits limits, double hz);

enum { BAND_POINTS = 64 };

/// The frequencies over which a band's power is summed.
typedef struct {
  double warped[BAND_POINTS];              ///< tan(pi f)
  double shares[COLOR_COUNT][BAND_POINTS]; ///< Of each colour's power
  double rate;
} BandGrid;

void band_grid_init(BandGrid* grid, double rate);

typedef struct {
  BandEdge low;
  BandEdge high;
  BandLimits aim; ///< On the way to the wanted limits
  BandLimits wanted;
  Ramp gain;
  Color color;
} NoiseBand;

/// Starts from rest.
void noise_band_start(NoiseBand* band, const BandGrid* grid, Color color, BandLimits limits);

/// Returns false, and changes nothing, if an edge is switched or would take too long to get there.
/// Then it takes a new band.
bool noise_band_move(NoiseBand* band, BandLimits limits);

static inline bool noise_band_is_off(const NoiseBand* band) {
  return band->wanted.low_hz == 0.0 && band->wanted.high_hz == 0.0;
}

/// Whole grains, in place.
void noise_band_process(NoiseBand* band, const BandGrid* grid, CpuPath path, float* left,
                        float* right, uint32_t frames);

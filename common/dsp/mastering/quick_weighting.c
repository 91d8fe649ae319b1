// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/mastering/quick_weighting.h"

#include <math.h>
#include <stdbool.h>

static const double lowest_decimated_rate = 44100.0;

/// The weighting's power above its shelf, 4.04 dB.
static const double treble_weight = 2.535;

void quick_weighting_init(QuickWeighting* weighting, double rate, CpuPath path) {
  weighting->decimation = rate >= lowest_decimated_rate ? QUICK_DECIMATION : 1;
  weighting->path = path;
  k_weighting_init(&weighting->filter, rate / weighting->decimation);
}

void quick_weighting_run(QuickWeighting* weighting, const float* const samples[2], uint32_t frames,
                         double energies[2]) {
  const float* filtered[2] = {samples[0], samples[1]};
  ALIGNED float sums[2][QUICK_MAX_FRAMES / QUICK_DECIMATION];
  float trebles[2] = {0.0f, 0.0f};
  for (int side = 0; side < 2 && weighting->decimation > 1; ++side) {
    trebles[side] = ON_PATH(weighting->path, sum_in_fours)(samples[side], sums[side], frames);
    filtered[side] = sums[side];
  }
  ON_PATH(weighting->path, k_weighting_run)
  (&weighting->filter, weighting->channels, filtered, 2, 0,
   frames / quick_weighting_block(weighting));
  for (int side = 0; side < 2; ++side) {
    const bool has_treble = isfinite(trebles[side]) && trebles[side] > 0.0f;
    energies[side] = k_channel_take_energy(&weighting->channels[side]) / weighting->decimation +
                     (has_treble ? treble_weight * (double)trebles[side] : 0.0);
  }
}

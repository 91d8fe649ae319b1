// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// K-weighted energy to within 0.2 dB, for less than half the cost. Real-time safe but for init.
//
// The filter runs on the means of four frames. What the means leave out is treble, where the
// weighting is flat, so its energy needs only a factor.

#pragma once

#include "dsp/loudness/k_weighting.h"

enum { QUICK_DECIMATION = 4, QUICK_MAX_FRAMES = 3840 };

typedef struct {
  KWeighting filter;
  KChannel channels[2]; ///< Zeroed, they are at rest.
  uint32_t decimation;  ///< 1 at a low rate, where the means would leave out more than treble
  CpuPath path;
} QuickWeighting;

void quick_weighting_init(QuickWeighting* weighting, double rate, CpuPath path);

static inline uint32_t quick_weighting_block(const QuickWeighting* weighting) {
  return K_BLOCK * weighting->decimation;
}

/// Takes whole blocks, up to QUICK_MAX_FRAMES. The energy of a channel that is not finite is 0.
void quick_weighting_run(QuickWeighting* weighting, const float* const samples[2], uint32_t frames,
                         double energies[2]);

/// Gives the sum of each four frames, and returns the energy that their means leave out.
DECLARE_KERNEL(float, sum_in_fours, const float* samples, float* sums, uint32_t frames);

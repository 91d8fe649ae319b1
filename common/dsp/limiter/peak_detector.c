// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Designs the detector's two filters.

#include "dsp/limiter/peak_detector.h"

#include "dsp/base/kaiser.h"

#include <string.h>

/// A light window: 0.005 dB of ripple is little to pay for staying flat to 0.465 of the rate.
static const double light_beta = 6.5;

void design_midpoint(float* outward_taps, unsigned reach, double beta) {
  float taps[2 * HALF_REACH];
  kaiser_taps(&(KaiserLowpass){0.5, reach, beta}, 0.5 - reach, taps, 2 * reach);
  memcpy(outward_taps, taps + reach, reach * sizeof(float));
}

void peak_detector_init(PeakDetector* detector) {
  design_midpoint(detector->half, HALF_REACH, light_beta);
  design_midpoint(detector->quarter, QUARTER_REACH, light_beta);
}

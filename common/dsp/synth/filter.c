// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/synth/filter.h"

#include <math.h>

double filter_gain(FilterType type, double cutoff_hz, double resonance, double hz) {
  const double ratio = hz / cutoff_hz;
  double gain = 1.0;
  for (uint32_t stage = 0; stage < filter_stages(type); ++stage) {
    const double halvings = stage == 0 ? FILTER_RESONANCE_HALVINGS * resonance : 0.0;
    const double band = ratio * filter_damping(type, stage) * exp2(-halvings);
    const double passed = type == FILTER_HIGH_PASS ? ratio * ratio : 1.0;
    gain *= (type == FILTER_BAND_PASS ? band : passed) / hypot(1.0 - ratio * ratio, band);
  }
  return gain;
}

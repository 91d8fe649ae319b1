// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/analysis/spectrum_curve.h"

#include "dsp/base/frames.h"
#include "dsp/base/maths.h"

/// The most that a tone between two bins loses in them, in dB.
static const double scalloping_db = 0.55;

static double level_of(const PowerSpectrum* spectrum, uint32_t bin) {
  return 10.0 * (double)log10f((float)(2.0 * spectrum->noise_bins * spectrum->bins[bin]) + 1e-25f);
}

/// In dB a lobe is nearly a parabola. `low` and `high` count bins.
static double highest_between(const PowerSpectrum* spectrum, double low, double high) {
  const uint32_t last = spectrum->count - 1;
  const uint32_t bin = strongest_bin(
      spectrum, (BinRange){min_u32((uint32_t)low, last), min_u32((uint32_t)high, last) + 1});
  const double before = level_of(spectrum, max_u32(bin, 1) - 1);
  const double level = level_of(spectrum, bin);
  const double after = level_of(spectrum, min_u32(bin + 1, last));
  const double slope = 0.5 * (after - before);
  const double bend = before - 2.0 * level + after;
  const double crest = bend < 0.0 ? -slope / bend : 0.0;
  const double at = clamp(clamp(crest, low - bin - 0.5, high - bin - 0.5), -0.5, 0.5);
  return fmin(level + at * (slope + 0.5 * bend * at),
              fmax(level + scalloping_db, fmax(before, after)));
}

void spectrum_curve(const PowerSpectrum* spectrum, double high_hz, float* levels, uint32_t count) {
  const double ratio = pow(high_hz / CURVE_LOW_HZ, 1.0 / (count - 1));
  double low = CURVE_LOW_HZ / spectrum->bin_hz / sqrt(ratio);
  for (uint32_t i = 0; i < count; ++i) {
    levels[i] = (float)fmax(highest_between(spectrum, low, low * ratio), CURVE_FLOOR_DB);
    low *= ratio;
  }
}

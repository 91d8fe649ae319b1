// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "dsp/analysis/power_spectrum.h"

#include "dsp/base/maths.h"
#include "dsp/base/memory.h"

static const double max_drift = 200e-6;

bool power_spectrum_init(PowerSpectrum* spectrum, const PowerSpectrum* model) {
  *spectrum = *model;
  spectrum->dc = 0.0;
  spectrum->bins = memory_new(spectrum->count * sizeof(double));
  return spectrum->bins != NULL;
}

void power_spectrum_free(PowerSpectrum* spectrum) {
  memory_free(spectrum->bins);
}

void power_spectrum_blend(PowerSpectrum* average, const PowerSpectrum* frame, BinRange range,
                          double share) {
  ON_PATH(average->path, blend_bins)
  (average->bins + range.first, frame->bins + range.first, bins_in(range), share);
  if (range.first == 0) {
    average->dc = (1.0 - share) * average->dc + share * frame->dc;
  }
}

static uint32_t bins_under(const PowerSpectrum* spectrum, double hz) {
  return (uint32_t)clamp(hz / spectrum->bin_hz + 0.5, 0.0, spectrum->count);
}

BinRange bins_between(const PowerSpectrum* spectrum, double low_hz, double high_hz) {
  return (BinRange){bins_under(spectrum, low_hz), bins_under(spectrum, high_hz)};
}

BinRange lobe_at(const PowerSpectrum* spectrum, double hz) {
  const double reach = LOBE_BINS * spectrum->bin_hz + max_drift * hz;
  return bins_between(spectrum, hz - reach, hz + reach);
}

double power_in(const PowerSpectrum* spectrum, BinRange range) {
  return ON_PATH(spectrum->path, sum_bins)(spectrum->bins + range.first, bins_in(range));
}

uint32_t strongest_bin(const PowerSpectrum* spectrum, BinRange range) {
  return range.first +
         ON_PATH(spectrum->path, find_largest_bin)(spectrum->bins + range.first, bins_in(range));
}

static Partial partial_near(const PowerSpectrum* spectrum, double hz) {
  const BinRange lobe = lobe_at(spectrum, hz);
  const double power = power_in(spectrum, lobe);
  double moment = 0.0;
  for (uint32_t bin = lobe.first; bin < lobe.end; ++bin) {
    moment += (bin + 0.5) * spectrum->bins[bin];
  }
  return (Partial){power > 0.0 ? moment / power * spectrum->bin_hz : hz, power, lobe};
}

Partial strongest_partial(const PowerSpectrum* spectrum, BinRange range) {
  if (bins_in(range) == 0) {
    return (Partial){0};
  }
  const double peak_hz = (strongest_bin(spectrum, range) + 0.5) * spectrum->bin_hz;
  return partial_near(spectrum, partial_near(spectrum, peak_hz).hz);
}

Partial strongest_partial_beside(const PowerSpectrum* spectrum, const Partial* other) {
  const uint32_t reach = bins_in(other->lobe) / 2 + 1;
  const BinRange under = {0, max_u32(other->lobe.first, reach) - reach};
  const BinRange over = {min_u32(other->lobe.end + reach, spectrum->count), spectrum->count};
  const Partial below = strongest_partial(spectrum, under);
  const Partial above = strongest_partial(spectrum, over);
  return below.power > above.power ? below : above;
}

/// Takes a few patches from each side. One that is far above the lowest holds a tone, such as hum.
double noise_under(const PowerSpectrum* spectrum, BinRange below, BinRange lobe, BinRange above) {
  enum { PATCH_BINS = 8, PATCHES_A_SIDE = 4 };
  const uint32_t widths[] = {min_u32(bins_in(below), PATCH_BINS),
                             min_u32(bins_in(above), PATCH_BINS)};
  double densities[2 * PATCHES_A_SIDE];
  double lowest = HUGE_VAL;
  int count = 0;
  for (int side = 0; side < 2; ++side) {
    const uint32_t width = widths[side];
    const uint32_t room = min_u32(bins_in(side ? above : below), PATCHES_A_SIDE * width);
    for (uint32_t used = 0; width > 0 && used + width <= room; used += width) {
      const uint32_t first = side ? above.first + used : below.end - used - width;
      densities[count] = power_in(spectrum, (BinRange){first, first + width}) / width;
      lowest = fmin(lowest, densities[count++]);
    }
  }
  double sum = 0.0;
  int taken = 0;
  for (int i = 0; i < count; ++i) {
    if (densities[i] <= 10.0 * lowest) {
      sum += densities[i];
      ++taken;
    }
  }
  return taken > 0 ? bins_in(lobe) * sum / taken : 0.0;
}

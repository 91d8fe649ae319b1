// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Knows the standard pairs of tones, and sums their products as IEC 60268-3 does.

#include "dsp/analysis/figures.h"

#include <stddef.h>

const char* tone_pair_name(TonePair pair) {
  static const char* const names[] = {NULL, "SMPTE", "DIN", "CCIF"};
  return pair <= PAIR_CCIF ? names[pair] : NULL;
}

/// The limits leave room for the variants in use, and for a device's frequency response.
static TonePair pair_of(const Partial* low, const Partial* high) {
  const double tilt_db = power_to_db(low->power / high->power);
  if (high->hz < 2000.0) {
    return PAIR_NONE;
  }
  if (low->hz <= 500.0 && high->hz >= 8.0 * low->hz && tilt_db > 6.0 && tilt_db < 18.0) {
    return low->hz < 150.0 ? PAIR_SMPTE : PAIR_DIN;
  }
  return low->hz > 0.85 * high->hz && fabs(tilt_db) < 6.0 ? PAIR_CCIF : PAIR_NONE;
}

/// The RMS of a product, whose neighbours are `spacing_hz` away.
static double product_at(const PowerSpectrum* spectrum, double hz, double spacing_hz) {
  const BinRange lobe = lobe_at(spectrum, hz);
  const BinRange below = {lobe_at(spectrum, hz - spacing_hz).end, lobe.first};
  const BinRange above = {lobe.end, lobe_at(spectrum, hz + spacing_hz).first};
  const double power = power_in(spectrum, lobe);
  const double noise = noise_under(spectrum, below, lobe, above);
  return sqrt(stands_out(power, noise) ? power - noise : power);
}

/// The depth to which the low tone modulates the high one, in the second and third order.
static double modulation_of(const PowerSpectrum* spectrum, const Partial* low,
                            const Partial* high) {
  double orders[2];
  for (int i = 0; i < 2; ++i) {
    orders[i] = product_at(spectrum, high->hz - (i + 1) * low->hz, low->hz) +
                product_at(spectrum, high->hz + (i + 1) * low->hz, low->hz);
  }
  return hypot(orders[0], orders[1]) / sqrt(high->power);
}

/// The difference tone, and the two products of the third order beside the pair.
static double differences_of(const PowerSpectrum* spectrum, const Partial* low,
                             const Partial* high) {
  const double spacing = high->hz - low->hz;
  const double second = product_at(spectrum, spacing, spacing);
  const double third = product_at(spectrum, low->hz - spacing, spacing) +
                       product_at(spectrum, high->hz + spacing, spacing);
  return hypot(second, third) / (sqrt(low->power) + sqrt(high->power));
}

static TonePair find_strongest_pair(const PowerSpectrum* spectrum, const Partial* strongest,
                                    Partial* low, Partial* high) {
  const Partial second = strongest_partial_beside(spectrum, strongest);
  *low = second.hz < strongest->hz ? second : *strongest;
  *high = second.hz < strongest->hz ? *strongest : second;
  const bool is_resolved = second.power > 0.0 && low->hz >= 2 * LOBE_BINS * spectrum->bin_hz;
  return is_resolved ? pair_of(low, high) : PAIR_NONE;
}

/// On its very frequencies, a pair is known also where a device has changed its balance. The high
/// tone must stand over its side bands, or it may be one of the low tone's harmonics.
static TonePair find_standard_pair(const PowerSpectrum* spectrum, Partial* low, Partial* high) {
  static const double standard_hz[][2] = {[PAIR_SMPTE] = {60, 7000}, [PAIR_DIN] = {250, 8000}};
  for (TonePair pair = PAIR_SMPTE; pair <= PAIR_DIN; ++pair) {
    const double* const hz = standard_hz[pair];
    *low = strongest_partial(spectrum, lobe_at(spectrum, hz[0]));
    *high = strongest_partial(spectrum, lobe_at(spectrum, hz[1]));
    const double side_band = fmax(power_in(spectrum, lobe_at(spectrum, hz[1] - hz[0])),
                                  power_in(spectrum, lobe_at(spectrum, hz[1] + hz[0])));
    if (hz[0] >= 2 * LOBE_BINS * spectrum->bin_hz && fabs(low->hz - hz[0]) < 0.002 * hz[0] &&
        fabs(power_to_db(low->power / high->power)) < 40.0 && high->power > 4.0 * side_band) {
      return pair;
    }
  }
  return PAIR_NONE;
}

bool figures_read_pair(SignalFigures* figures, const PowerSpectrum* spectrum,
                       const Partial* strongest, double total) {
  Partial tones[2];
  const Partial* const low = &tones[0];
  const Partial* const high = &tones[1];
  TonePair pair = find_strongest_pair(spectrum, strongest, &tones[0], &tones[1]);
  if (pair == PAIR_NONE) {
    pair = find_standard_pair(spectrum, &tones[0], &tones[1]);
  }
  if (pair == PAIR_NONE || low->power + high->power < 0.85 * total) {
    return false;
  }
  figures->pair = pair;
  const double ratio = figures->pair == PAIR_CCIF ? differences_of(spectrum, low, high)
                                                  : modulation_of(spectrum, low, high);
  figures->imd = power_to_db(ratio * ratio);
  figures->frequency = low->hz;
  figures->upper_frequency = high->hz;
  return true;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gates and percentiles over binned powers.

#include "dsp/loudness/histogram.h"

#include <stddef.h>

static const double absolute_gate = 1.1724653045822981e-7; // -70 LUFS
static const double integrated_gate = 0.1;                 // -10 LU
static const double range_gate = 0.01;                     // -20 LU

static void add_to(PowerSum* sum, PowerSum more) {
  sum->power += more.power;
  sum->count += more.count;
}

static double mean_of(PowerSum sum) {
  return sum.count > 0.0 ? sum.power / sum.count : 0.0;
}

/// The bins cut each octave above the absolute gate into equal parts.
static size_t bin_of(double power) {
  if (power <= absolute_gate) {
    return 0;
  }
  int exponent = 0;
  const double within_octave = 2.0 * frexp(power / absolute_gate, &exponent) - 1.0;
  return exponent > HISTOGRAM_OCTAVES ? HISTOGRAM_BINS - 1
                                      : (size_t)(exponent - 1) * HISTOGRAM_OCTAVE_BINS +
                                            (size_t)(within_octave * HISTOGRAM_OCTAVE_BINS);
}

static PowerSum in_bin(const LoudnessHistogram* histogram, size_t bin) {
  return (PowerSum){histogram->bin_powers[bin], histogram->bin_counts[bin]};
}

static void add_to_bin(LoudnessHistogram* histogram, size_t bin, PowerSum more) {
  if (histogram->total.count + more.count > UINT32_MAX) {
    return;
  }
  histogram->bin_powers[bin] += more.power;
  histogram->bin_counts[bin] += (uint32_t)more.count;
  add_to(&histogram->groups[bin / HISTOGRAM_GROUP_BINS], more);
  add_to(&histogram->total, more);
}

void loudness_histogram_add(LoudnessHistogram* histogram, double power) {
  if (power > absolute_gate) {
    add_to_bin(histogram, bin_of(power), (PowerSum){power, 1.0});
  }
}

void loudness_histogram_merge(LoudnessHistogram* histogram, const LoudnessHistogram* other) {
  for (size_t bin = 0; bin < HISTOGRAM_BINS; ++bin) {
    add_to_bin(histogram, bin, in_bin(other, bin));
  }
}

/// The windows above `share` of the mean power. The gate's own bin goes by its mean.
static PowerSum above_relative_gate(const LoudnessHistogram* histogram, double share) {
  const double gate = share * mean_of(histogram->total);
  size_t bin = bin_of(gate);
  bin += mean_of(in_bin(histogram, bin)) <= gate;
  PowerSum sum = {0};
  for (; bin % HISTOGRAM_GROUP_BINS != 0; ++bin) {
    add_to(&sum, in_bin(histogram, bin));
  }
  for (size_t group = bin / HISTOGRAM_GROUP_BINS; group < HISTOGRAM_GROUPS; ++group) {
    add_to(&sum, histogram->groups[group]);
  }
  return sum;
}

double loudness_histogram_integrated(const LoudnessHistogram* histogram) {
  return power_to_lufs(mean_of(above_relative_gate(histogram, integrated_gate)));
}

/// The power of the window that has `rank` quieter ones. There must be such a window.
static double power_at_rank(const LoudnessHistogram* histogram, double rank) {
  size_t group = 0;
  while (rank >= histogram->groups[group].count) {
    rank -= histogram->groups[group++].count;
  }
  size_t bin = group * HISTOGRAM_GROUP_BINS;
  while (rank >= histogram->bin_counts[bin]) {
    rank -= histogram->bin_counts[bin++];
  }
  return mean_of(in_bin(histogram, bin));
}

double loudness_histogram_range(const LoudnessHistogram* histogram) {
  const double count = above_relative_gate(histogram, range_gate).count;
  if (count == 0.0) {
    return 0.0;
  }
  const double gated = histogram->total.count - count;
  const double low = power_at_rank(histogram, gated + round(0.10 * (count - 1.0)));
  const double high = power_at_rank(histogram, gated + round(0.95 * (count - 1.0)));
  return 10.0 * log10(high / low);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gates and percentiles over binned powers.

#include "dsp/loudness/histogram.h"

#include <stdbool.h>
#include <stddef.h>

static const double absolute_gate = 1.1724653045822981e-7; // -70 LUFS
static const double integrated_gate = 0.1;                 // -10 LU
static const double range_gate = 0.01;                     // -20 LU

static double mean_of(PowerSum sum) {
  return sum.count > 0.0 ? sum.power / sum.count : 0.0;
}

/// In bins, which cut each octave above the absolute gate into equal parts.
static double position_of(double power) {
  int exponent = 0;
  const double within_octave = 2.0 * frexp(fmax(power / absolute_gate, 1.0), &exponent) - 1.0;
  return fmin((exponent - 1 + within_octave) * HISTOGRAM_OCTAVE_BINS, HISTOGRAM_BINS);
}

static double middle_of(size_t bin) {
  const double within_octave =
      ((double)(bin % HISTOGRAM_OCTAVE_BINS) + 0.5) / HISTOGRAM_OCTAVE_BINS;
  return absolute_gate * (1.0 + within_octave) * (double)(1ULL << bin / HISTOGRAM_OCTAVE_BINS);
}

static bool has_room(const LoudnessHistogram* histogram, double count) {
  return histogram->total.count + count <= UINT32_MAX;
}

void loudness_histogram_add(LoudnessHistogram* histogram, double power) {
  if (power > absolute_gate && has_room(histogram, 1.0)) {
    const size_t bin = (size_t)position_of(power);
    ++histogram->counts[bin];
    power_sum_add(&histogram->groups[bin / HISTOGRAM_GROUP_BINS], (PowerSum){power, 1.0});
    power_sum_add(&histogram->total, (PowerSum){power, 1.0});
  }
}

void loudness_histogram_merge(LoudnessHistogram* histogram, const LoudnessHistogram* other) {
  if (!has_room(histogram, other->total.count)) {
    return;
  }
  for (size_t bin = 0; bin <= HISTOGRAM_BINS; ++bin) {
    histogram->counts[bin] += other->counts[bin];
  }
  for (size_t group = 0; group <= HISTOGRAM_GROUPS; ++group) {
    power_sum_add(&histogram->groups[group], other->groups[group]);
  }
  power_sum_add(&histogram->total, other->total);
}

/// The windows above `share` of the mean power. The gate's own bin goes by its middle.
static PowerSum above_relative_gate(const LoudnessHistogram* histogram, double share) {
  size_t bin = (size_t)lround(position_of(share * mean_of(histogram->total)));
  PowerSum sum = {0};
  for (; bin % HISTOGRAM_GROUP_BINS != 0; ++bin) {
    const double count = histogram->counts[bin];
    power_sum_add(&sum, (PowerSum){count * middle_of(bin), count});
  }
  for (size_t group = bin / HISTOGRAM_GROUP_BINS; group <= HISTOGRAM_GROUPS; ++group) {
    power_sum_add(&sum, histogram->groups[group]);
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
  while (rank >= histogram->counts[bin]) {
    rank -= histogram->counts[bin++];
  }
  return bin < HISTOGRAM_BINS ? middle_of(bin) : mean_of(histogram->groups[group]);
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

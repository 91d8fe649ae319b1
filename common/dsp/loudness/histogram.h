// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The powers of all of a programme's windows in constant memory, and the gated figures that follow
// from them. Real-time safe.
//
// A bin counts the windows within 0.034 dB or less, and a group of bins keeps the exact sum of its
// powers. So a gated mean is exact but for the few quiet windows in the gate's own group, which
// count as the middles of their bins. The groups also keep a reading short.

#pragma once

#include <math.h>
#include <stdint.h>

enum {
  /// Of power: up to +50 LUFS. All that is louder shares one more bin, in a group of its own.
  HISTOGRAM_OCTAVES = 40,
  HISTOGRAM_OCTAVE_BINS = 128,
  HISTOGRAM_BINS = HISTOGRAM_OCTAVES * HISTOGRAM_OCTAVE_BINS,
  HISTOGRAM_GROUP_BINS = 64,
  HISTOGRAM_GROUPS = HISTOGRAM_BINS / HISTOGRAM_GROUP_BINS,
};

typedef struct {
  double power;
  double count;
} PowerSum;

static inline void power_sum_add(PowerSum* sum, PowerSum more) {
  sum->power += more.power;
  sum->count += more.count;
}

/// Starts zeroed.
typedef struct {
  PowerSum total;
  PowerSum groups[HISTOGRAM_GROUPS + 1];
  uint32_t counts[HISTOGRAM_BINS + 1];
} LoudnessHistogram;

/// `power` is a weighted mean square. For 0 the result is minus infinity.
static inline double power_to_lufs(double power) {
  return power > 0.0 ? 10.0 * log10(power) - 0.691 : -HUGE_VAL;
}

/// Leaves out a window that is under the absolute gate of -70 LUFS. It is full after 13 years.
void loudness_histogram_add(LoudnessHistogram* histogram, double power);

/// Adds all of another programme's windows, as for an album.
void loudness_histogram_merge(LoudnessHistogram* histogram, const LoudnessHistogram* other);

/// BS.1770's integrated loudness, of 400 ms windows. Minus infinity if there are none.
double loudness_histogram_integrated(const LoudnessHistogram* histogram);

/// EBU Tech 3342's loudness range, of 3 s windows. 0 if there are none.
double loudness_histogram_range(const LoudnessHistogram* histogram);

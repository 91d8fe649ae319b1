// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The loudness histogram, against a list of all windows.

#include "check.h"
#include "dice.h"
#include "dsp/loudness/histogram.h"
#include "pool.h"

enum { COUNT = 20000 };

typedef struct {
  size_t first;
  double mean;
} GatedWindows;

/// Those of the sorted `powers` that are over `share` of the mean.
static GatedWindows over_gate(const double* powers, double share) {
  double sum = 0;
  for (size_t i = 0; i < COUNT; ++i) {
    sum += powers[i];
  }
  const double gate = share * sum / COUNT;
  size_t first = 0;
  while (powers[first] <= gate) {
    sum -= powers[first++];
  }
  return (GatedWindows){first, sum / (double)(COUNT - first)};
}

TEST(its_figures_are_those_of_a_list_of_all_windows) {
  Dice dice = {5};
  FOR_EACH(quietest, 2e-7, 3e-5, 0.001, 10) {
    LoudnessHistogram* const halves = pool_array(2, sizeof(LoudnessHistogram));
    double* const powers = pool_array(COUNT, sizeof(double));
    for (size_t i = 0; i < COUNT; ++i) {
      powers[i] = i > 0 ? powers[i - 1] * dice_between(&dice, 1, 1.0008) : quietest;
      loudness_histogram_add(&halves[i % 2], powers[i]);
    }
    loudness_histogram_merge(halves, &halves[1]);
    assert_near(loudness_histogram_integrated(halves), power_to_lufs(over_gate(powers, 0.1).mean),
                0.005);
    const size_t first = over_gate(powers, 0.01).first;
    const double last = (double)(COUNT - 1 - first);
    const double low = powers[first + (size_t)lround(0.1 * last)];
    const double high = powers[first + (size_t)lround(0.95 * last)];
    assert_near(loudness_histogram_range(halves), 10 * log10(high / low), 0.034);
  }
}

TEST(windows_beyond_the_last_octave_keep_their_power) {
  LoudnessHistogram* const histogram = pool_array(1, sizeof(LoudnessHistogram));
  loudness_histogram_add(histogram, 1);
  loudness_histogram_add(histogram, 1e12);
  assert_near(loudness_histogram_integrated(histogram), power_to_lufs(1e12), 1e-9);
  assert_near(loudness_histogram_range(histogram), 0, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(its_figures_are_those_of_a_list_of_all_windows),
      POOLED(windows_beyond_the_last_octave_keep_their_power),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

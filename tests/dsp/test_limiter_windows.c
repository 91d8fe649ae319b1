// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The sliding maximum and the box filter, against the plain way to compute each.

#include "check.h"
#include "dsp/limiter/box_filter.h"
#include "dsp/limiter/sliding_max.h"
#include "pairs.h"
#include "pool.h"

#include <string.h>

enum { COUNT = 1500, STEP = 30 };

static void run_box(BoxFilter* box, Pair* values, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    values[i] = box_filter_step(box, values[i]);
  }
}

TEST(the_sliding_maximum_is_the_largest_of_the_last_values) {
  Dice dice = {1};
  FOR_EACH(length, 1, 2, 3, 29, 30, 31, 483) {
    const Pair* const values = pairs_at_random(COUNT, &dice);
    Pair* const maxima = pairs_new(COUNT);
    SlidingMax window =
        sliding_max_new(pairs_at_random((size_t)length + 1, &dice), (uint32_t)length);
    for (size_t i = 0; i < COUNT; i += STEP) {
      sliding_max_run(&window, values + i, maxima + i, STEP);
    }
    for (size_t i = 0; i < (size_t)2 * COUNT; ++i) {
      double largest = 0;
      for (size_t back = 0; back < (size_t)length && back <= i / 2; ++back) {
        largest = fmax(largest, values[i / 2 - back][i % 2]);
      }
      assert_near(maxima[i / 2][i % 2], largest, 0);
    }
  }
}

TEST(the_box_filter_is_the_mean_of_the_last_values) {
  Dice dice = {2};
  FOR_EACH(length, 1, 2, 7, 240) {
    const Pair* const values = pairs_at_random(COUNT, &dice);
    Pair* const means = memcpy(pairs_new(COUNT), values, COUNT * sizeof(Pair));
    BoxFilter box = box_filter_new(pairs_new((size_t)length), (uint32_t)length, pair_of(0.3));
    for (size_t i = 0; i < COUNT; i += STEP) {
      run_box(&box, means + i, STEP);
    }
    for (size_t i = 0; i < (size_t)2 * COUNT; ++i) {
      double sum = 0;
      for (size_t back = 0; back < (size_t)length; ++back) {
        sum += back <= i / 2 ? values[i / 2 - back][i % 2] : 0.3;
      }
      assert_near(means[i / 2][i % 2], sum / length, 1e-12);
    }
  }
}

TEST(the_box_filter_keeps_no_trace_of_a_long_past) {
  Dice dice = {3};
  BoxFilter box = box_filter_new(pairs_new(37), 37, pair_of(1));
  for (int round = 0; round < 200; ++round) {
    POOL_SCOPE;
    run_box(&box, pairs_at_random(COUNT, &dice), COUNT);
  }
  Pair* const zeros = pairs_new(37);
  run_box(&box, zeros, 37);
  assert_near(zeros[36][0], 0, 0);
  assert_near(zeros[36][1], 0, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(the_sliding_maximum_is_the_largest_of_the_last_values),
      POOLED(the_box_filter_is_the_mean_of_the_last_values),
      POOLED(the_box_filter_keeps_no_trace_of_a_long_past),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

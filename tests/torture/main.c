// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Puts one plugin through every trial: torture PLUGIN [PATTERN_OF_TRIALS]

#include "trial.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  if (argc < 2) {
    fprintf(stderr, "usage: torture PLUGIN [PATTERN_OF_TRIALS]\n");
    return STATUS_USAGE;
  }
  if (!subject_choose(argv[1])) {
    return STATUS_FAILURE;
  }
  events_init();
  cmocka_set_test_filter(argv[2]);

  const Trials groups[] = {life_cycle_trials, buffer_trials, wild_trials,     click_trials,
                           automation_trials, thread_trials, real_time_trials};
  struct CMUnitTest trials[64];
  size_t count = 0;
  for (size_t i = 0; i < COUNT_OF(groups); ++i) {
    assert_true(count + groups[i].count <= COUNT_OF(trials));
    memcpy(trials + count, groups[i].trials, groups[i].count * sizeof(trials[0]));
    count += groups[i].count;
  }
  const int failures = _cmocka_run_group_tests(argv[1], trials, count, NULL, NULL);
  subject_forget();
  return failures;
}

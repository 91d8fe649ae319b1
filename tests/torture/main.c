// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Puts one plugin through every trial: torture PLUGIN[=heavy] [PATTERN_OF_TRIALS]
//
// With =heavy, a plugin that takes a file plays the more taxing of the two samples.

#include "samples.h"
#include "scratch.h"
#include "trial.h"

#include <stdio.h>
#include <string.h>

static int enter_folder(void** state) {
  const int failure = scratch_enter(state);
  if (!failure && subject.file) {
    samples_write();
  }
  return failure;
}

int main(int argc, char** argv) {
  if (argc < 2) {
    fprintf(stderr, "usage: torture PLUGIN[=heavy] [PATTERN_OF_TRIALS]\n");
    return STATUS_USAGE;
  }
  char* const heavy = strstr(argv[1], "=heavy");
  if (heavy) {
    *heavy = '\0';
  }
  if (!subject_choose(argv[1])) {
    return STATUS_FAILURE;
  }
  if (subject.file && (heavy || subject.is_generator)) {
    subject.first_file = heavy ? SAMPLE_HEAVY : SAMPLE_PLAIN;
  }
  events_init();
  services_map_uris();
  cmocka_set_test_filter(argv[2]);

  const bool tries_files = subject.file && !heavy;
  const Trials none = {life_cycle_trials.trials, 0};
  const Trials groups[] = {life_cycle_trials,
                           buffer_trials,
                           wild_trials,
                           click_trials,
                           thread_trials,
                           real_time_trials,
                           automation_trials,
                           tries_files ? file_trials : none,
                           tries_files ? state_trials : none};
  struct CMUnitTest trials[64];
  size_t count = 0;
  for (size_t i = 0; i < COUNT_OF(groups); ++i) {
    assert_true(count + groups[i].count <= COUNT_OF(trials));
    memcpy(trials + count, groups[i].trials, groups[i].count * sizeof(trials[0]));
    count += groups[i].count;
  }
  const int failures = _cmocka_run_group_tests(argv[1], trials, count, enter_folder, scratch_leave);
  subject_forget();
  return failures;
}

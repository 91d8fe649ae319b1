// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Puts one plugin through every trial: torture [--clap] PLUGIN[=heavy|=none] [PATTERN_OF_TRIALS]
//
// A plugin that takes a file plays a plain sample, or else a more taxing one, or none. Each trial
// that starts a thread has "thread" in its name, by which the run under ThreadSanitizer picks it.

#include "sample_files.h"
#include "scratch.h"
#include "trial.h"

#include <stdio.h>
#include <string.h>

static int enter_folder(void** state) {
  const int failure = scratch_enter(state);
  if (!failure && under_test.file) {
    sample_files_write();
  }
  return failure;
}

int main(int argc, char** argv) {
  const bool is_clap = argc > 1 && strcmp(argv[1], "--clap") == 0;
  argc -= is_clap;
  argv += is_clap;
  if (argc < 2) {
    fprintf(stderr, "usage: torture [--clap] PLUGIN[=heavy|=none] [PATTERN_OF_TRIALS]\n");
    return STATUS_USAGE;
  }
  char* const variant = strchr(argv[1], '=');
  if (variant) {
    *variant = '\0';
  }
  if (!under_test_choose(argv[1], is_clap)) {
    return STATUS_FAILURE;
  }
  if (under_test.file && !(variant && strcmp(variant + 1, "none") == 0)) {
    under_test.first_file = variant ? SAMPLE_HEAVY : SAMPLE_PLAIN;
  }
  events_init();
  host_features_map_uris();
  cmocka_set_test_filter(argv[2]);

  const bool tries_files = under_test.file && !variant;
  const Trials none = {life_cycle_trials.trials, 0};
  const Trials groups[] = {
      life_cycle_trials,
      buffer_trials,
      bad_input_trials,
      click_trials,
      thread_trials,
      real_time_trials,
      automation_trials,
      tries_files ? file_trials : none,
      tries_files && !is_clap ? state_trials : none,
#ifdef HAS_CLAP
      is_clap ? clap_trials : none,
#endif
  };
  struct CMUnitTest trials[64];
  size_t count = 0;
  for (size_t i = 0; i < COUNT_OF(groups); ++i) {
    assert_true(count + groups[i].count <= COUNT_OF(trials));
    for (size_t k = 0; k < groups[i].count; ++k) {
      trials[count] = groups[i].trials[k];
      count += !is_clap || !trials[count].initial_state; // See lv2_trial()
    }
  }
  const int failures = _cmocka_run_group_tests(argv[1], trials, count, enter_folder, scratch_leave);
  under_test_forget();
  return failures;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `run` and `connect_port` never allocate or call the system, from the first block on.

#include "fuzz.h"
#include "sandbox.h"
#include "trial.h"

#include <stdio.h>
#include <stdlib.h>

static void run_fuzzed(void* harness) {
  fuzz_run(harness, 2 * RATE);
}

static Verdict verdict_of(Harness* harness) {
  harness->defers_work = true;
  harness_activate(harness);
  const Verdict verdict = sandbox_run(run_fuzzed, harness);
  trial_end(harness);
  if (verdict == SANDBOX_UNAVAILABLE) {
    skip();
  }
  return verdict;
}

TEST(run_never_allocates_or_calls_the_system) {
  assert_int_equal(verdict_of(trial_begin(8000, 8000)), SANDBOX_CLEAN);
  assert_int_equal(verdict_of(trial_begin(48000, 48000)), SANDBOX_CLEAN);
  assert_int_equal(verdict_of(trial_begin(384000, 384000)), SANDBOX_CLEAN);
}

static const LV2_Descriptor* original;
static void (*offence)(void);

static void run_and_offend(LV2_Handle handle, uint32_t frames) {
  original->run(handle, frames);
  if (frames > 1000) {
    offence();
  }
}

static Verdict verdict_on(void (*deed)(void)) {
  static LV2_Descriptor offender;
  Harness* const harness = trial_begin(RATE, 0);
  original = under_test.descriptor;
  offence = deed;
  offender = *original;
  offender.run = run_and_offend;
  under_test.descriptor = &offender;
  const Verdict verdict = verdict_of(harness);
  under_test.descriptor = original;
  return verdict;
}

static void* volatile allocation;

static void allocate(void) {
  allocation = realloc(allocation, 16);
}

static void release(void) {
  free(allocation);
  allocation = NULL;
}

static void write_a_log(void) {
  fputs("offender\n", stderr);
}

TEST(the_sandbox_catches_a_run_that_does) {
  assert_int_equal(verdict_on(allocate), SANDBOX_ALLOCATED);
  assert_int_equal(verdict_on(release), SANDBOX_ALLOCATED);
  assert_int_equal(verdict_on(write_a_log), SANDBOX_CALLED_SYSTEM);
}

static const struct CMUnitTest trials[] = {
    trial(run_never_allocates_or_calls_the_system),
    trial(the_sandbox_catches_a_run_that_does),
};
const Trials real_time_trials = {trials, COUNT_OF(trials)};

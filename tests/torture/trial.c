// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Begins, repeats and ends trials, and prints the case that fails.

#include "trial.h"

#include "saved_state.h"

Harness* trial_begin(double rate, uint64_t seed) {
  Harness* const harness = harness_new(rate, true);
  assert_non_null(harness);
  assert_true(state_restore_first_file(harness));
  harness->dice.state = seed;
  return harness;
}

static void print_case(const Harness* harness) {
  print_error("%s at %g Hz:", under_test.plugin->short_name, harness->rate);
  for (uint32_t i = 0; i < under_test.control_count; ++i) {
    const Port* const port = under_test.controls[i];
    print_error(" %s=%.9g", port->symbol, (double)harness->values[port->index]);
  }
  print_error("\n");
}

void trial_end(Harness* harness) {
  const char* const fault = harness->fault;
  if (fault) {
    print_case(harness);
  }
  harness_free(harness);
  if (fault) {
    fail_msg("%s", fault);
  }
}

void trial_repeat(uint32_t rounds, uint32_t frames,
                  void (*attempt)(Harness* harness, Scenario* scenario)) {
  static const double rates[] = {48000, 8000, 44100, 384000, 96000, 22050, 192000};
  for (uint32_t round = 0; round < rounds; ++round) {
    POOL_SCOPE;
    Harness* const harness = trial_begin(rates[round % COUNT_OF(rates)], round + frames);
    Scenario scenario = scenario_random(frames, &harness->dice);
    attempt(harness, &scenario);
    trial_end(harness);
  }
}

void trial_compare(const Harness* harness, Sound expected, Sound heard, const char* condition) {
  const double difference = sound_difference(expected, heard);
  if (!(difference <= 1e-6)) {
    print_case(harness);
    fail_msg("%s: the output differs by %g", condition, difference);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the trials share. Most play a scenario twice on one instance, once plainly and once under
// some awkward condition, and expect the same sound.

#pragma once

#include "check.h"
#include "pool.h"
#include "scenario.h"

/// In place of cmocka_unit_test().
#define trial(name) cmocka_unit_test_setup_teardown(name, under_test_load, under_test_unload)

/// For one that is about LV2 itself, and is left out for CLAP.
#define lv2_trial(name)                                                                            \
  cmocka_unit_test_prestate_setup_teardown(name, under_test_load, under_test_unload, &under_test)

enum { RATE = 48000, SCENARIO_FRAMES = 6000 };

static const BlockSizes even_blocks = {256, false};

typedef struct {
  const struct CMUnitTest* trials;
  size_t count;
} Trials;

extern const Trials buffer_trials, click_trials, life_cycle_trials, real_time_trials, thread_trials,
    bad_input_trials, automation_trials, file_trials, state_trials, clap_trials;

/// A harness that must come about.
Harness* trial_begin(double rate, uint64_t seed);

/// Frees the harness, and fails if the plugin broke a rule in it.
void trial_end(Harness* harness);

/// Calls `attempt` with a new harness at some rate and a random scenario, that many times.
void trial_repeat(uint32_t rounds, uint32_t frames,
                  void (*attempt)(Harness* harness, Scenario* scenario));

/// Fails, listing the controls, unless the sounds agree within 1e-6.
void trial_compare(const Harness* harness, Sound expected, Sound heard, const char* condition);

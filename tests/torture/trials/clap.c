// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// CLAP's main thread beside its audio thread.

#include "clap_bridge.h"
#include "fuzz.h"
#include "saved_state.h"
#include "trial.h"

#include <pthread.h>

typedef struct {
  Harness* harness;
  atomic_bool done;
  atomic_uint turns;
  unsigned failures;
} MainThread;

static void* keep_busy(void* data) {
  MainThread* const thread = data;
  Harness* const harness = thread->harness;
  Dice dice = {1};
  SavedState state = {0};
  while (!atomic_load(&thread->done)) {
    thread->failures += state_save(&state, harness) != LV2_STATE_SUCCESS;
    for (int edit = 0; edit < 8; ++edit) {
      clap_bridge_edit(harness->handle, &dice);
    }
    host_features_work(&harness->features, harness->handle);
    thread->failures += state_restore(&state, harness) != LV2_STATE_SUCCESS;
    atomic_fetch_add_explicit(&thread->turns, 1, memory_order_relaxed);
    sched_yield();
  }
  return NULL;
}

static void run_beside_main_thread(Harness* harness, Scenario* scenario) {
  const Sound expected = scenario_render(scenario, harness, even_blocks);
  harness->defers_work = true;
  MainThread main_thread = {.harness = harness};
  pthread_t thread = 0;
  assert_int_equal(pthread_create(&thread, NULL, keep_busy, &main_thread), 0);
  for (int rounds = 0;
       rounds < 10 || atomic_load_explicit(&main_thread.turns, memory_order_relaxed) < 30;
       ++rounds) {
    fuzz_run(harness, SCENARIO_FRAMES);
  }
  atomic_store(&main_thread.done, true);
  pthread_join(thread, NULL);
  assert_int_equal(main_thread.failures, 0);

  harness->defers_work = false;
  fuzz_run(harness, SCENARIO_FRAMES); // The last edits reach the host
  trial_compare(harness, expected, scenario_render(scenario, harness, even_blocks),
                "after the main thread");
}

TEST(the_main_thread_may_edit_save_load_and_work_while_it_runs) {
  trial_repeat(1, SCENARIO_FRAMES, run_beside_main_thread);
}

static const struct CMUnitTest trials[] = {
    trial(the_main_thread_may_edit_save_load_and_work_while_it_runs),
};
const Trials clap_trials = {trials, COUNT_OF(trials)};

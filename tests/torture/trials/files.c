// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Choosing a file: the messages, the worker and the reports.

#include "allocator.h"
#include "file_steps.h"
#include "fuzz.h"
#include "sandbox.h"

#include <pthread.h>
#include <string.h>

TEST(a_chosen_file_plays_and_is_reported_and_an_empty_path_unloads_it) {
  assert_at_least(sound_difference(file_sound(SAMPLE_PLAIN), file_sound(SAMPLE_HEAVY)), 1e-3);
  assert_at_least(sound_difference(file_sound(SAMPLE_PLAIN), file_sound(NULL)), 1e-3);
  Harness* const harness = file_begin();
  const char* const paths[] = {SAMPLE_PLAIN, SAMPLE_HEAVY, ""};
  for (unsigned i = 0; i < COUNT_OF(paths); ++i) {
    file_choose(harness, paths[i]);
    assert_int_equal(harness->features.reports, i + 1);
    assert_int_equal(harness->features.state_changes, i + 1);
    assert_string_equal(harness->features.reported_path, paths[i]);
    assert_string_equal(harness->features.reported_error, "");
    assert_int_equal(harness->features.summary.channels, *paths[i] ? 2 : 0);
    trial_compare(harness, file_sound(*paths[i] ? paths[i] : NULL), file_hear(harness), paths[i]);
  }
  assert_int_equal(harness->features.errors + harness->features.failed_jobs, 0);
  trial_end(harness);
}

TEST(a_bad_file_is_named_with_its_cause_and_leaves_the_sound) {
  Harness* const harness = file_begin();
  const HostFeatures* const host = &harness->features;
  file_choose(harness, SAMPLE_PLAIN);
  const Sound expected = file_hear(harness);
  for (unsigned i = 0; i < BAD_SAMPLE_COUNT; ++i) {
    file_choose(harness, bad_samples[i].path);
    assert_int_equal(host->errors, i + 1);
    assert_int_equal(host->failed_jobs, i + 1);
    assert_string_equal(host->reported_path, bad_samples[i].path);
    assert_has_text(host->reported_error, bad_samples[i].path);
    assert_has_text(host->reported_error, bad_samples[i].cause);
    assert_at_least(strlen(host->reported_error), strlen(bad_samples[i].path) + 10);
    assert_has_text(host->last_error, host->reported_error);
    trial_compare(harness, expected, file_hear(harness), bad_samples[i].path);
  }
  trial_end(harness);
}

TEST(a_path_past_the_limit_is_refused_and_not_cut_short) {
  static char path[6000];
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  memset(path, 'x', 4095);
  file_choose(harness, path);
  assert_string_equal(harness->features.reported_path, path);
  file_choose(harness, SAMPLE_PLAIN);
  FOR_EACH(length, 4096, sizeof(path) - 1) {
    memset(path, 'x', (size_t)length);
    file_choose(harness, path);
    assert_has_text(harness->features.reported_error, "limit of 4095");
    assert_string_equal(harness->features.reported_path, SAMPLE_PLAIN);
  }
  trial_end(harness);
}

TEST(bad_patch_messages_do_nothing) {
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  const Sound expected = file_hear(harness);
  for (int i = 0; i < 500; ++i) {
    const Event event = event_bad_patch(&harness->dice);
    Sequence sequence;
    sequence_clear(&sequence);
    sequence_append(&sequence, &event, 0);
    file_run(harness, &sequence);
  }
  assert_int_equal(harness->features.reports, 1);
  assert_int_equal(harness->features.errors, 0);
  trial_compare(harness, expected, file_hear(harness), "bad patch messages");
  trial_end(harness);
}

TEST(a_get_is_answered_once_as_soon_as_there_is_room) {
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  file_choose(harness, "nowhere");
  harness->features.reported_error[0] = harness->features.reported_path[0] = '\0';
  const Event get = event_get();
  Sequence sequence;
  sequence_clear(&sequence);
  sequence_append(&sequence, &get, 0);
  for (harness->notify_room = 0; harness->notify_room < 600; ++harness->notify_room) {
    file_run(harness, harness->notify_room == 0 ? &sequence : NULL);
  }
  assert_int_equal(harness->features.reports, 3);
  assert_int_equal(harness->features.state_changes, 2);
  assert_string_equal(harness->features.reported_path, "nowhere");
  assert_has_text(harness->features.reported_error, "missing");
  trial_end(harness);
}

TEST(the_last_choice_wins_over_a_full_queue_and_a_slow_worker) {
  Harness* const harness = file_begin();
  harness->defers_work = true;
  file_choose(harness, "garbage");
  host_features_work(&harness->features, harness->handle);
  harness->features.queue_is_full = true;
  file_choose(harness, SAMPLE_PLAIN);
  file_choose(harness, SAMPLE_HEAVY);
  harness->features.queue_is_full = harness->defers_work = false;
  file_run(harness, NULL);
  file_run(harness, NULL);
  assert_string_equal(harness->features.reported_path, SAMPLE_HEAVY);
  trial_compare(harness, file_sound(SAMPLE_HEAVY), file_hear(harness), "a full queue");
  trial_end(harness);
}

TEST(old_files_are_freed_and_nothing_leaks_wherever_it_is_cleaned_up) {
  const Scenario scenario = scenario_plain(2 * RATE, 0.0f);
  const Sound output = sound_silence(scenario.frames);
  file_sound(SAMPLE_HEAVY); // Libraries make their tables now, and not below.
  const AllocationCounts* const counts = allocator_counts();
  for (uint32_t round = 0; round < 8; ++round) {
    const long blocks = counts->blocks;
    Harness* const harness = file_begin();
    harness->dice.state = round;
    fuzz_run_with_files(harness, SCENARIO_FRAMES);
    harness->defers_work = round % 2;
    fuzz_run_with_files(harness, SCENARIO_FRAMES);
    trial_end(harness);
    assert_int_equal(counts->blocks, blocks);
  }

  Harness* const harness = file_begin();
  long held[3];
  for (size_t i = 0; i < COUNT_OF(held); ++i) {
    file_choose(harness, SAMPLE_PLAIN);
    scenario_play(&scenario, harness, even_blocks, 0, scenario.frames, output);
    held[i] = counts->blocks;
  }
  assert_int_equal(held[2], held[1]);
  trial_end(harness);
}

TEST(each_allocation_in_a_load_may_fail_and_leave_the_sound) {
  const Sound expected = file_sound(SAMPLE_PLAIN);
  Harness* const harness = file_begin();
  AllocationCounts* const counts = allocator_counts();
  for (long number = 1, denied = true; denied; ++number) {
    POOL_SCOPE;
    file_choose(harness, SAMPLE_PLAIN);
    counts->fail_number = counts->requests + number;
    file_choose(harness, SAMPLE_PLAIN);
    denied = counts->requests >= counts->fail_number;
    counts->fail_number = 0;
    trial_compare(harness, expected, file_hear(harness), "no memory");
  }
  assert_at_least(harness->features.errors, 3);
  trial_end(harness);
}

static void change_files(void* harness) {
  fuzz_run_with_files(harness, 2 * RATE);
}

TEST(taking_a_file_and_dropping_the_last_is_real_time_safe) {
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  harness->defers_work = true;
  file_choose(harness, SAMPLE_HEAVY);
  host_features_work(&harness->features, harness->handle);
  const Verdict verdict = sandbox_run(change_files, harness);
  trial_end(harness);
  if (verdict == SANDBOX_UNAVAILABLE) {
    skip();
  }
  assert_int_equal(verdict, SANDBOX_CLEAN);
}

typedef struct {
  Harness* harness;
  atomic_bool done;
  atomic_uint restores;
  unsigned failures;
} Background;

static void* keep_working(void* data) {
  Background* const background = data;
  while (!atomic_load(&background->done)) {
    host_features_work(&background->harness->features, background->harness->handle);
    sched_yield();
  }
  return NULL;
}

static void* keep_restoring(void* data) {
  Background* const background = data;
  SavedState state = {.project = ""};
  while (!atomic_load(&background->done)) {
    background->failures += state_save(&state, background->harness) != LV2_STATE_SUCCESS;
    background->failures += state_restore(&state, background->harness) != LV2_STATE_SUCCESS;
    atomic_fetch_add_explicit(&background->restores, 1, memory_order_relaxed);
    sched_yield();
  }
  return NULL;
}

TEST(the_worker_and_the_state_may_be_busy_on_other_threads_while_it_runs) {
  Harness* const harness = file_begin();
  harness->defers_work = true;
  Background background = {.harness = harness};
  pthread_t threads[2];
  assert_int_equal(pthread_create(&threads[0], NULL, keep_working, &background), 0);
  assert_int_equal(pthread_create(&threads[1], NULL, keep_restoring, &background), 0);
  for (int rounds = 0;
       rounds < 20 || atomic_load_explicit(&background.restores, memory_order_relaxed) < 30;
       ++rounds) {
    fuzz_run_with_files(harness, SCENARIO_FRAMES);
  }
  atomic_store(&background.done, true);
  pthread_join(threads[0], NULL);
  pthread_join(threads[1], NULL);
  assert_int_equal(background.failures, 0);

  harness->defers_work = false;
  file_choose(harness, SAMPLE_PLAIN);
  trial_compare(harness, file_sound(SAMPLE_PLAIN), file_hear(harness), "after other threads");
  trial_end(harness);
}

static const struct CMUnitTest trials[] = {
    trial(a_chosen_file_plays_and_is_reported_and_an_empty_path_unloads_it),
    trial(a_bad_file_is_named_with_its_cause_and_leaves_the_sound),
    trial(a_path_past_the_limit_is_refused_and_not_cut_short),
    lv2_trial(bad_patch_messages_do_nothing),
    lv2_trial(a_get_is_answered_once_as_soon_as_there_is_room),
    lv2_trial(the_last_choice_wins_over_a_full_queue_and_a_slow_worker),
    trial(old_files_are_freed_and_nothing_leaks_wherever_it_is_cleaned_up),
    trial(each_allocation_in_a_load_may_fail_and_leave_the_sound),
    trial(taking_a_file_and_dropping_the_last_is_real_time_safe),
    trial(the_worker_and_the_state_may_be_busy_on_other_threads_while_it_runs),
};
const Trials file_trials = {trials, COUNT_OF(trials)};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Choosing a file: the messages, the worker and the reports.

#include "allocator.h"
#include "file_steps.h"
#include "storm.h"
#include "trap.h"

#include <pthread.h>
#include <string.h>

TEST(a_chosen_file_plays_and_is_reported_and_an_empty_path_unloads_it) {
  assert_at_least(sound_difference(file_sound(SAMPLE_PLAIN), file_sound(SAMPLE_HEAVY)), 1e-3);
  assert_at_least(sound_difference(file_sound(SAMPLE_PLAIN), file_sound(NULL)), 1e-3);
  Slot* const slot = file_begin();
  const char* const paths[] = {SAMPLE_PLAIN, SAMPLE_HEAVY, ""};
  for (unsigned i = 0; i < COUNT_OF(paths); ++i) {
    file_choose(slot, paths[i]);
    assert_int_equal(slot->services.reports, i + 1);
    assert_int_equal(slot->services.state_changes, i + 1);
    assert_string_equal(slot->services.reported_path, paths[i]);
    assert_string_equal(slot->services.reported_error, "");
    trial_compare(slot, file_sound(*paths[i] ? paths[i] : NULL), file_hear(slot), paths[i]);
  }
  assert_int_equal(slot->services.errors + slot->services.failed_jobs, 0);
  trial_end(slot);
}

TEST(a_bad_file_is_named_with_its_cause_and_leaves_the_sound) {
  Slot* const slot = file_begin();
  const Services* const host = &slot->services;
  file_choose(slot, SAMPLE_PLAIN);
  const Sound expected = file_hear(slot);
  for (unsigned i = 0; i < BAD_SAMPLE_COUNT; ++i) {
    file_choose(slot, bad_samples[i].path);
    assert_int_equal(host->errors, i + 1);
    assert_int_equal(host->failed_jobs, i + 1);
    assert_string_equal(host->reported_path, bad_samples[i].path);
    assert_has_text(host->reported_error, bad_samples[i].path);
    assert_has_text(host->reported_error, bad_samples[i].cause);
    assert_at_least(strlen(host->reported_error), strlen(bad_samples[i].path) + 10);
    assert_has_text(host->last_error, host->reported_error);
    trial_compare(slot, expected, file_hear(slot), bad_samples[i].path);
  }
  trial_end(slot);
}

TEST(a_path_past_the_limit_is_refused_and_not_cut_short) {
  static char path[6000];
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  memset(path, 'x', 4095);
  file_choose(slot, path);
  assert_string_equal(slot->services.reported_path, path);
  file_choose(slot, SAMPLE_PLAIN);
  FOR_EACH(length, 4096, sizeof(path) - 1) {
    memset(path, 'x', (size_t)length);
    file_choose(slot, path);
    assert_has_text(slot->services.reported_error, "limit of 4095");
    assert_string_equal(slot->services.reported_path, SAMPLE_PLAIN);
  }
  trial_end(slot);
}

TEST(bad_patch_messages_do_nothing) {
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  const Sound expected = file_hear(slot);
  for (int i = 0; i < 500; ++i) {
    const Event event = event_bad_patch(&slot->dice);
    Sequence sequence;
    sequence_clear(&sequence);
    sequence_append(&sequence, &event, 0);
    file_run(slot, &sequence);
  }
  assert_int_equal(slot->services.reports, 1);
  assert_int_equal(slot->services.errors, 0);
  trial_compare(slot, expected, file_hear(slot), "bad patch messages");
  trial_end(slot);
}

TEST(a_get_is_answered_once_as_soon_as_there_is_room) {
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  file_choose(slot, "nowhere");
  slot->services.reported_error[0] = slot->services.reported_path[0] = '\0';
  const Event get = event_get();
  Sequence sequence;
  sequence_clear(&sequence);
  sequence_append(&sequence, &get, 0);
  for (slot->notify_room = 0; slot->notify_room < 600; ++slot->notify_room) {
    file_run(slot, slot->notify_room == 0 ? &sequence : NULL);
  }
  assert_int_equal(slot->services.reports, 3);
  assert_int_equal(slot->services.state_changes, 2);
  assert_string_equal(slot->services.reported_path, "nowhere");
  assert_has_text(slot->services.reported_error, "missing");
  trial_end(slot);
}

TEST(the_last_choice_wins_over_a_full_queue_and_a_slow_worker) {
  Slot* const slot = file_begin();
  slot->defers_work = true;
  file_choose(slot, "garbage");
  services_work(&slot->services, slot->handle);
  slot->services.queue_is_full = true;
  file_choose(slot, SAMPLE_PLAIN);
  file_choose(slot, SAMPLE_HEAVY);
  slot->services.queue_is_full = slot->defers_work = false;
  file_run(slot, NULL);
  file_run(slot, NULL);
  assert_string_equal(slot->services.reported_path, SAMPLE_HEAVY);
  trial_compare(slot, file_sound(SAMPLE_HEAVY), file_hear(slot), "a full queue");
  trial_end(slot);
}

TEST(old_files_are_freed_and_nothing_leaks_wherever_it_is_cleaned_up) {
  const Score score = score_plain(2 * RATE, 0.0f);
  const Sound output = sound_silence(score.frames);
  file_sound(SAMPLE_HEAVY); // Libraries make their tables now, and not below.
  const Books* const books = allocator_books();
  for (uint32_t round = 0; round < 8; ++round) {
    const long blocks = books->blocks;
    Slot* const slot = file_begin();
    slot->dice.state = round;
    storm_with_files(slot, SCORE_FRAMES);
    slot->defers_work = round % 2;
    storm_with_files(slot, SCORE_FRAMES);
    trial_end(slot);
    assert_int_equal(books->blocks, blocks);
  }

  Slot* const slot = file_begin();
  long held[3];
  for (size_t i = 0; i < COUNT_OF(held); ++i) {
    file_choose(slot, SAMPLE_PLAIN);
    score_play(&score, slot, even_cuts, 0, score.frames, output);
    held[i] = books->blocks;
  }
  assert_int_equal(held[2], held[1]);
  trial_end(slot);
}

TEST(each_allocation_in_a_load_may_fail_and_leave_the_sound) {
  const Sound expected = file_sound(SAMPLE_PLAIN);
  Slot* const slot = file_begin();
  Books* const books = allocator_books();
  for (long number = 1, denied = true; denied; ++number) {
    POOL_SCOPE;
    file_choose(slot, SAMPLE_PLAIN);
    books->fail_number = books->requests + number;
    file_choose(slot, SAMPLE_PLAIN);
    denied = books->requests >= books->fail_number;
    books->fail_number = 0;
    trial_compare(slot, expected, file_hear(slot), "no memory");
  }
  assert_at_least(slot->services.errors, 3);
  trial_end(slot);
}

static void change_files(void* slot) {
  storm_with_files(slot, 2 * RATE);
}

TEST(taking_a_file_and_dropping_the_last_is_real_time_safe) {
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  slot->defers_work = true;
  file_choose(slot, SAMPLE_HEAVY);
  services_work(&slot->services, slot->handle);
  const Verdict verdict = trap_run(change_files, slot);
  trial_end(slot);
  if (verdict == TRAP_UNAVAILABLE) {
    skip();
  }
  assert_int_equal(verdict, TRAP_CLEAN);
}

typedef struct {
  Slot* slot;
  atomic_bool done;
  atomic_uint restores;
  unsigned failures;
} Background;

static void* keep_working(void* data) {
  Background* const background = data;
  while (!atomic_load(&background->done)) {
    services_work(&background->slot->services, background->slot->handle);
    sched_yield();
  }
  return NULL;
}

static void* keep_restoring(void* data) {
  Background* const background = data;
  SavedState state = {.project = ""};
  while (!atomic_load(&background->done)) {
    background->failures += state_save(&state, background->slot) != LV2_STATE_SUCCESS;
    background->failures += state_restore(&state, background->slot) != LV2_STATE_SUCCESS;
    atomic_fetch_add_explicit(&background->restores, 1, memory_order_relaxed);
    sched_yield();
  }
  return NULL;
}

TEST(the_worker_and_the_state_may_be_busy_on_other_threads_while_it_runs) {
  Slot* const slot = file_begin();
  slot->defers_work = true;
  Background background = {.slot = slot};
  pthread_t threads[2];
  assert_int_equal(pthread_create(&threads[0], NULL, keep_working, &background), 0);
  assert_int_equal(pthread_create(&threads[1], NULL, keep_restoring, &background), 0);
  for (int rounds = 0;
       rounds < 20 || atomic_load_explicit(&background.restores, memory_order_relaxed) < 30;
       ++rounds) {
    storm_with_files(slot, SCORE_FRAMES);
  }
  atomic_store(&background.done, true);
  pthread_join(threads[0], NULL);
  pthread_join(threads[1], NULL);
  assert_int_equal(background.failures, 0);

  slot->defers_work = false;
  file_choose(slot, SAMPLE_PLAIN);
  trial_compare(slot, file_sound(SAMPLE_PLAIN), file_hear(slot), "after other threads");
  trial_end(slot);
}

static const struct CMUnitTest trials[] = {
    trial(a_chosen_file_plays_and_is_reported_and_an_empty_path_unloads_it),
    trial(a_bad_file_is_named_with_its_cause_and_leaves_the_sound),
    trial(a_path_past_the_limit_is_refused_and_not_cut_short),
    trial(bad_patch_messages_do_nothing),
    trial(a_get_is_answered_once_as_soon_as_there_is_room),
    trial(the_last_choice_wins_over_a_full_queue_and_a_slow_worker),
    trial(old_files_are_freed_and_nothing_leaks_wherever_it_is_cleaned_up),
    trial(each_allocation_in_a_load_may_fail_and_leave_the_sound),
    trial(taking_a_file_and_dropping_the_last_is_real_time_safe),
    trial(the_worker_and_the_state_may_be_busy_on_other_threads_while_it_runs),
};
const Trials file_trials = {trials, COUNT_OF(trials)};

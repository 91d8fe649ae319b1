// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Saving and restoring a plugin that has a file.

#include "file_steps.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define CONTENT_URI "urn:oscillade:files#content"

static void save_and_end(SavedState* saved, Slot* slot) {
  assert_int_equal(state_save(saved, slot), LV2_STATE_SUCCESS);
  trial_end(slot);
}

static Slot* reopen(SavedState* saved) {
  Slot* const slot = file_begin();
  assert_int_equal(state_restore(saved, slot), LV2_STATE_SUCCESS);
  return slot;
}

static const char* saved_path(SavedState* saved) {
  const SavedProperty* const file = state_find(saved, subject.file->uri);
  assert_non_null(file);
  assert_int_equal(file->type, subject_map(LV2_ATOM__Path));
  return file->bytes;
}

TEST(a_project_that_has_moved_sounds_the_same_from_its_first_frame) {
  assert_int_equal(mkdir("here", 0700), 0);
  samples_write_as(SAMPLE_HEAVY, "here/file");
  Slot* slot = file_begin();
  file_choose(slot, "here/file");
  const Sound expected = file_hear(slot);
  SavedState saved = {.project = "here/"};
  save_and_end(&saved, slot);
  assert_string_equal(saved_path(&saved), "file");

  assert_int_equal(rename("here", "there"), 0);
  saved.project = "there/";
  slot = reopen(&saved);
  slot->defers_work = true;
  trial_compare(slot, expected, file_hear(slot), "moved");
  assert_string_equal(slot->services.reported_path, "there/file");
  assert_int_equal(slot->services.errors + slot->services.state_changes, 0);
  trial_end(slot);
}

TEST(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered) {
  samples_write_as(SAMPLE_PLAIN, "lost");
  Slot* slot = file_begin();
  file_choose(slot, "lost");
  SavedState saved = {0};
  save_and_end(&saved, slot);
  assert_int_equal(unlink("lost"), 0);

  const bool embeds = state_find(&saved, CONTENT_URI) != NULL;
  assert_true(embeds == subject.is_generator);
  for (int opening = 0; opening < 2; ++opening) {
    slot = reopen(&saved);
    trial_compare(slot, file_sound(embeds ? SAMPLE_PLAIN : NULL), file_hear(slot), "gone");
    assert_int_equal(slot->services.errors, !embeds);
    assert_has_text(slot->services.reported_error, embeds ? "" : "lost: is missing");
    save_and_end(&saved, slot);
    assert_string_equal(saved_path(&saved), "lost");
  }

  samples_write_as(SAMPLE_PLAIN, "lost");
  slot = reopen(&saved);
  trial_compare(slot, file_sound(SAMPLE_PLAIN), file_hear(slot), "put back");
  trial_end(slot);
}

TEST(a_state_keeps_both_a_file_that_failed_and_the_one_that_played) {
  Slot* slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  file_choose(slot, "late");
  SavedState saved = {.project = ""};
  for (int opening = 0; opening < 2; ++opening) {
    save_and_end(&saved, slot);
    assert_string_equal(saved_path(&saved), "late");
    slot = reopen(&saved);
    trial_compare(slot, file_sound(SAMPLE_PLAIN), file_hear(slot), "the one that played");
    assert_has_text(slot->services.reported_error, "late: is missing");
  }
  trial_end(slot);

  samples_write_as(SAMPLE_HEAVY, "late");
  slot = reopen(&saved);
  trial_compare(slot, file_sound(SAMPLE_HEAVY), file_hear(slot), "the one that was chosen");
  trial_end(slot);
}

TEST(a_choice_that_the_worker_has_yet_to_see_is_saved_and_does_not_undo_a_restore) {
  Slot* const slot = file_begin();
  slot->defers_work = true;
  file_choose(slot, SAMPLE_HEAVY);
  SavedState saved = {0};
  assert_int_equal(state_save(&saved, slot), LV2_STATE_SUCCESS);
  assert_string_equal(saved_path(&saved), SAMPLE_HEAVY);

  file_choose(slot, SAMPLE_PLAIN);
  assert_int_equal(state_restore(&saved, slot), LV2_STATE_SUCCESS);
  services_work(&slot->services, slot->handle);
  trial_compare(slot, file_sound(SAMPLE_HEAVY), file_hear(slot), "restored");
  trial_end(slot);
}

TEST(a_state_with_no_file_unloads_the_file) {
  SavedState saved = {.project = ""};
  save_and_end(&saved, file_begin());
  assert_int_equal(saved.count, 0);
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  assert_int_equal(state_restore(&saved, slot), LV2_STATE_SUCCESS);
  trial_compare(slot, file_sound(NULL), file_hear(slot), "no file");
  trial_end(slot);
}

TEST(a_damaged_state_is_refused_and_leaves_the_sound) {
  Slot* const slot = file_begin();
  file_choose(slot, SAMPLE_PLAIN);
  const Sound expected = file_hear(slot);
  for (unsigned damage = 0; damage < 3; ++damage) {
    SavedState saved = state_of_file(SAMPLE_HEAVY);
    SavedProperty* const file = saved.properties;
    file->type = damage == 0 ? subject_map(LV2_ATOM__Int) : file->type;
    file->size = damage == 0 ? file->size : (file->size - 1) * (damage - 1); // No null at its end
    assert_int_equal(state_restore(&saved, slot), LV2_STATE_ERR_BAD_TYPE);
    assert_int_equal(slot->services.errors, damage + 1);
    trial_compare(slot, expected, file_hear(slot), "a damaged state");
  }
  trial_end(slot);
}

static const struct CMUnitTest trials[] = {
    trial(a_project_that_has_moved_sounds_the_same_from_its_first_frame),
    trial(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered),
    trial(a_state_keeps_both_a_file_that_failed_and_the_one_that_played),
    trial(a_choice_that_the_worker_has_yet_to_see_is_saved_and_does_not_undo_a_restore),
    trial(a_state_with_no_file_unloads_the_file),
    trial(a_damaged_state_is_refused_and_leaves_the_sound),
};
const Trials state_trials = {trials, COUNT_OF(trials)};

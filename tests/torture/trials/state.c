// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Saving and restoring a plugin that has a file.

#include "file_steps.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define CONTENT_URI "urn:oscillade:files#content"

static void save_and_end(SavedState* saved, Harness* harness) {
  assert_int_equal(state_save(saved, harness), LV2_STATE_SUCCESS);
  trial_end(harness);
}

static Harness* reopen(SavedState* saved) {
  Harness* const harness = file_begin();
  assert_int_equal(state_restore(saved, harness), LV2_STATE_SUCCESS);
  return harness;
}

static const char* saved_path(SavedState* saved) {
  const SavedProperty* const file = state_find(saved, under_test.file->uri);
  assert_non_null(file);
  assert_int_equal(file->type, under_test_map(LV2_ATOM__Path));
  return file->bytes;
}

/// Of an effect with its wet sound off.
static Sound dry_sound(void) {
  Harness* const harness = file_begin();
  const Port* const wet = plugin_port(under_test.plugin, "wet");
  Scenario scenario = scenario_plain(SCENARIO_FRAMES, 0.5f);
  scenario.controls[wet->index] = wet->minimum;
  const Sound sound = scenario_render(&scenario, harness, even_blocks);
  trial_end(harness);
  return sound;
}

TEST(a_project_that_has_moved_sounds_the_same_from_its_first_frame) {
  assert_int_equal(mkdir("here", 0700), 0);
  sample_files_write_as(SAMPLE_HEAVY, "here/file");
  Harness* harness = file_begin();
  file_choose(harness, "here/file");
  const Sound expected = file_hear(harness);
  SavedState saved = {.project = "here/"};
  save_and_end(&saved, harness);
  assert_string_equal(saved_path(&saved), "file");

  assert_int_equal(rename("here", "there"), 0);
  saved.project = "there/";
  harness = reopen(&saved);
  harness->defers_work = true;
  trial_compare(harness, expected, file_hear(harness), "moved");
  assert_string_equal(harness->features.reported_path, "there/file");
  assert_int_equal(harness->features.errors + harness->features.state_changes, 0);
  trial_end(harness);
}

TEST(a_file_is_found_at_its_origin_when_the_hosts_link_to_it_breaks) {
  assert_int_equal(mkdir("linking", 0700), 0);
  assert_int_equal(symlink("../" SAMPLE_PLAIN, "linking/link"), 0);
  Harness* harness = file_begin();
  file_choose(harness, "linking/link");
  SavedState saved = {.project = "linking/"};
  save_and_end(&saved, harness);

  assert_int_equal(rename("linking", "folder/deeper"), 0);
  saved.project = "folder/deeper/";
  harness = reopen(&saved);
  assert_int_equal(harness->features.errors, 0);
  trial_compare(harness, file_sound(SAMPLE_PLAIN), file_hear(harness), "a broken link");
  trial_end(harness);
}

static void link_absolutely(const char* file, const char* link) {
  char target[PATH_MAX];
  unlink(link);
  assert_int_equal(symlink(realpath(file, target), link), 0);
}

TEST(a_project_keeps_its_file_when_another_takes_the_hosts_link_for_one_of_the_same_name) {
  assert_int_equal(mkdir("mine", 0700) | mkdir("theirs", 0700) | mkdir("links", 0700), 0);
  sample_files_write_as(SAMPLE_PLAIN, "mine/file");
  sample_files_write_as(SAMPLE_HEAVY, "theirs/file");
  link_absolutely("mine/file", "links/file");
  Harness* harness = file_begin();
  file_choose(harness, "links/file");
  SavedState saved = {.kind = STORE_CARLA, .project = "links/"};
  save_and_end(&saved, harness);

  link_absolutely("theirs/file", "links/file");
  harness = reopen(&saved);
  trial_compare(harness, file_sound(SAMPLE_PLAIN), file_hear(harness), "a link that was taken");
  trial_end(harness);
}

TEST(a_copied_project_follows_its_relative_link_to_the_copy_of_its_file) {
  assert_int_equal(mkdir("first", 0700) | mkdir("first/links", 0700), 0);
  assert_int_equal(mkdir("copy", 0700) | mkdir("copy/links", 0700), 0);
  assert_int_equal(symlink("../file", "first/links/file") | symlink("../file", "copy/links/file"),
                   0);
  sample_files_write_as(SAMPLE_PLAIN, "first/file");
  sample_files_write_as(SAMPLE_HEAVY, "copy/file");
  Harness* harness = file_begin();
  file_choose(harness, "first/links/file");
  SavedState saved = {.project = "first/links/"};
  save_and_end(&saved, harness);

  saved.project = "copy/links/";
  harness = reopen(&saved);
  file_run(harness, NULL);
  assert_string_equal(harness->features.reported_path, "copy/links/file");
  trial_end(harness);
}

TEST(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered) {
  sample_files_write_as(SAMPLE_PLAIN, "lost");
  Harness* harness = file_begin();
  file_choose(harness, "lost");
  SavedState saved = {0};
  save_and_end(&saved, harness);
  assert_int_equal(unlink("lost"), 0);

  const bool embeds = state_find(&saved, CONTENT_URI) != NULL;
  assert_true(embeds == under_test.is_generator);
  for (int opening = 0; opening < 2; ++opening) {
    harness = reopen(&saved);
    trial_compare(harness, embeds ? file_sound(SAMPLE_PLAIN) : dry_sound(), file_hear(harness),
                  "gone");
    assert_int_equal(harness->features.errors, !embeds);
    assert_has_text(harness->features.reported_error, embeds ? "" : "lost: is missing");
    save_and_end(&saved, harness);
    assert_string_equal(saved_path(&saved), "lost");
  }

  sample_files_write_as(SAMPLE_PLAIN, "lost");
  harness = reopen(&saved);
  trial_compare(harness, file_sound(SAMPLE_PLAIN), file_hear(harness), "put back");
  trial_end(harness);
}

TEST(a_state_keeps_both_a_file_that_failed_and_the_one_that_played) {
  Harness* harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  file_choose(harness, "late");
  SavedState saved = {.project = ""};
  for (int opening = 0; opening < 2; ++opening) {
    save_and_end(&saved, harness);
    assert_string_equal(saved_path(&saved), "late");
    harness = reopen(&saved);
    trial_compare(harness, file_sound(SAMPLE_PLAIN), file_hear(harness), "the one that played");
    assert_has_text(harness->features.reported_error, "late: is missing");
  }
  trial_end(harness);

  sample_files_write_as(SAMPLE_HEAVY, "late");
  harness = reopen(&saved);
  trial_compare(harness, file_sound(SAMPLE_HEAVY), file_hear(harness), "the one that was chosen");
  trial_end(harness);
}

TEST(a_choice_that_the_worker_has_yet_to_see_is_saved_and_does_not_undo_a_restore) {
  Harness* const harness = file_begin();
  harness->defers_work = true;
  file_choose(harness, SAMPLE_HEAVY);
  SavedState saved = {0};
  assert_int_equal(state_save(&saved, harness), LV2_STATE_SUCCESS);
  assert_string_equal(saved_path(&saved), SAMPLE_HEAVY);

  file_choose(harness, SAMPLE_PLAIN);
  assert_int_equal(state_restore(&saved, harness), LV2_STATE_SUCCESS);
  host_features_work(&harness->features, harness->handle);
  trial_compare(harness, file_sound(SAMPLE_HEAVY), file_hear(harness), "restored");
  trial_end(harness);
}

TEST(a_state_with_no_file_unloads_the_file) {
  SavedState saved = {.project = ""};
  save_and_end(&saved, file_begin());
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  assert_int_equal(state_restore(&saved, harness), LV2_STATE_SUCCESS);
  trial_compare(harness, file_sound(NULL), file_hear(harness), "no file");
  trial_end(harness);
}

TEST(a_path_alone_is_restored_from_every_kind_of_store) {
  for (StoreKind kind = STORE_LILV; kind <= STORE_PIPEWIRE; ++kind) {
    SavedState saved = state_of_file(SAMPLE_HEAVY);
    saved.kind = kind;
    Harness* const harness = reopen(&saved);
    trial_compare(harness, file_sound(SAMPLE_HEAVY), file_hear(harness), "a path alone");
    assert_int_equal(harness->features.errors, 0);
    trial_end(harness);
  }
}

TEST(a_bad_file_that_was_saved_with_no_fallback_is_named_and_the_default_plays) {
  SavedState saved = state_of_file("garbage");
  for (int opening = 0; opening < 2; ++opening) {
    Harness* const harness = reopen(&saved);
    trial_compare(harness, file_sound(NULL), file_hear(harness), "refused");
    assert_has_text(harness->features.reported_error, "garbage");
    saved = (SavedState){0};
    save_and_end(&saved, harness);
  }
}

TEST(each_save_of_one_project_reopens_as_it_sounded_in_every_kind_of_store) {
  static const struct {
    const char* choice;
    const char* heard;
  } saves[] = {
      {"", NULL},        {SAMPLE_PLAIN, SAMPLE_PLAIN}, {"nowhere", SAMPLE_PLAIN}, {"", NULL},
      {"nowhere", NULL}, {SAMPLE_HEAVY, SAMPLE_HEAVY}};
  for (StoreKind kind = STORE_LILV; kind <= STORE_PIPEWIRE; ++kind) {
    SavedState saved = {.kind = kind, .project = ""};
    Harness* harness = file_begin();
    for (size_t i = 0; i < COUNT_OF(saves); ++i) {
      file_choose(harness, saves[i].choice);
      save_and_end(&saved, harness);
      harness = reopen(&saved);
      trial_compare(harness, file_sound(saves[i].heard), file_hear(harness), saves[i].choice);
      assert_string_equal(harness->features.reported_path, saves[i].choice);
    }
    trial_end(harness);
  }
}

TEST(saved_content_that_cannot_be_played_stays_in_the_project) {
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  SavedState saved = {0};
  save_and_end(&saved, harness);
  SavedProperty* const content = state_find(&saved, CONTENT_URI);
  if (content) {
    content->size = (size_t)sprintf(content->bytes, "of a later version");
    save_and_end(&saved, reopen(&saved));
    assert_memory_equal(state_find(&saved, CONTENT_URI)->bytes, "of a later version", 18);
  }
  assert_true((content != NULL) == under_test.is_generator);
}

TEST(a_damaged_state_is_refused_and_leaves_the_sound) {
  Harness* const harness = file_begin();
  file_choose(harness, SAMPLE_PLAIN);
  const Sound expected = file_hear(harness);
  SavedState saved = state_of_file(SAMPLE_HEAVY);
  saved.properties->type = under_test_map(LV2_ATOM__Int);
  assert_int_equal(state_restore(&saved, harness), LV2_STATE_ERR_BAD_TYPE);
  assert_int_equal(harness->features.errors, 1);
  trial_compare(harness, expected, file_hear(harness), "a damaged state");
  trial_end(harness);
}

static const struct CMUnitTest trials[] = {
    trial(a_project_that_has_moved_sounds_the_same_from_its_first_frame),
    trial(a_file_is_found_at_its_origin_when_the_hosts_link_to_it_breaks),
    trial(a_project_keeps_its_file_when_another_takes_the_hosts_link_for_one_of_the_same_name),
    trial(a_copied_project_follows_its_relative_link_to_the_copy_of_its_file),
    trial(a_file_that_is_gone_plays_from_the_state_or_is_named_and_remembered),
    trial(a_state_keeps_both_a_file_that_failed_and_the_one_that_played),
    trial(a_choice_that_the_worker_has_yet_to_see_is_saved_and_does_not_undo_a_restore),
    trial(a_state_with_no_file_unloads_the_file),
    trial(a_path_alone_is_restored_from_every_kind_of_store),
    trial(a_bad_file_that_was_saved_with_no_fallback_is_named_and_the_default_plays),
    trial(each_save_of_one_project_reopens_as_it_sounded_in_every_kind_of_store),
    trial(saved_content_that_cannot_be_played_stays_in_the_project),
    trial(a_damaged_state_is_refused_and_leaves_the_sound),
};
const Trials state_trials = {trials, COUNT_OF(trials)};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The plugin `sequence` with files under the paths that users have. It runs on Linux too.

#include "check.h"
#include "lv2/vocabulary.h"
#include "native.h"
#include "pool.h"
#include "slot.h"
#include "spectrum.h"

#include <locale.h>
#include <stdio.h>

enum { RATE = 48000, FRAMES = 16384, PATH_BYTES = 1024 };

static const char text[] = "a: 440.5+0/50\r\n0:00 a\r\n";
static const char foreign_path[] =
    "paths-M\u00FCsik \u97F3/\u043D\u043E\u0447\u044C \U0001F3B5.sbg";

static void remove_file(void* path) {
  native_remove(path);
}

/// Returns its absolute path. The pool removes it.
static char* make_file(const char* path) {
  char* const given = pool_array(2, PATH_BYTES);
  char* const absolute = given + PATH_BYTES;
  snprintf(given, PATH_BYTES, "%s", path);
  native_write(pool_keep(given, remove_file), text);
  snprintf(absolute, PATH_BYTES, "%s", native_absolute(path));
  return absolute;
}

static Slot* sequence_new(void) {
  return slot_new(subject_named("sequence"), RATE);
}

static Slot* sequence_of(const char* path) {
  check_case("%s", path);
  Slot* const slot = sequence_new();
  slot_send_file(slot, path);
  slot_run(slot, sound_silence(1));
  return slot;
}

static void assert_plays(Slot* slot) {
  assert_string_equal(slot->log, "");
  slot_run(slot, sound_silence(RATE));
  const Sound sound = sound_silence(FRAMES);
  slot_run(slot, sound);
  Spectrum spectrum = spectrum_of(sound.left, FRAMES, RATE);
  const double hz = spectrum_pitch(&spectrum, 20.0, 20000.0);
  spectrum_free(&spectrum);
  assert_near(hz, 440.5, 0.01);
}

static void assert_refused(const char* path, const char* cause) {
  char expected[2 * PATH_BYTES];
  snprintf(expected, sizeof(expected), "%s: %s\n", path, cause);
  assert_string_equal(sequence_of(path)->log, expected);
}

TEST(a_path_may_be_in_any_script) {
  assert_plays(sequence_of(make_file(foreign_path)));
  assert_plays(sequence_of(foreign_path));
}

TEST(a_path_may_pass_260_characters) {
  char path[PATH_BYTES];
  snprintf(path, sizeof(path), "paths-%0150d/%0150d/%0150d.sbg", 1, 2, 3);
  assert_plays(sequence_of(make_file(path)));
}

TEST(what_is_no_file_is_refused_by_name) {
  assert_refused("\u97F3.sbg", "is missing; put it back, or choose it again");
  assert_refused(".", "is a folder, not a file");
#ifdef _WIN32
  assert_refused("NUL", "is not a regular file");
  assert_refused("\\\\.\\pipe\\sequence", "is not a regular file");
#else
  assert_refused("/dev/null", "is not a regular file");
#endif
}

TEST(a_state_keeps_the_path_and_the_bytes_and_plays_without_the_file) {
  const char* const path = make_file(foreign_path);
  State* const saved = slot_save(sequence_of(foreign_path));
  assert_string_equal(state_text(saved, SEQUENCE_FILE_URI), foreign_path);
  assert_string_equal(state_text(saved, FILES_ORIGIN_URI), path);
  assert_string_equal(state_text(saved, FILES_CONTENT_URI), text);

  native_remove(foreign_path);
  Slot* const restored = sequence_new();
  slot_restore(restored, saved);
  assert_plays(restored);
}

TEST(a_project_that_has_moved_finds_the_file_at_its_origin) {
  const char* const path = make_file(foreign_path);
  State* const saved = slot_save(sequence_of(path));
  state_set_text(saved, SEQUENCE_FILE_URI, "elsewhere/gone.sbg");
  state_set_text(saved, FILES_CONTENT_URI, NULL);
  Slot* const restored = sequence_new();
  slot_restore(restored, saved);
  assert_plays(restored);
  assert_string_equal(state_text(slot_save(restored), SEQUENCE_FILE_URI), path);
}

#ifdef _WIN32

TEST(a_drive_takes_either_slash_and_the_forms_that_hosts_pass_on) {
  char* const path = make_file(foreign_path);
  assert_memory_equal(path + 1, ":\\", 2);
  char other[2 * PATH_BYTES];
  snprintf(other, sizeof(other), "\\\\?\\%s", path);
  assert_plays(sequence_of(other));

  for (char* slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) {
    *slash = '/';
  }
  assert_plays(sequence_of(path));
  snprintf(other, sizeof(other), "/%s", path);
  assert_plays(sequence_of(other));
}

TEST(a_path_that_is_not_utf8_is_in_the_code_page) {
  make_file("paths-caf\u00E9.sbg");
  assert_plays(sequence_of("paths-caf\xE9.sbg"));
}

TEST(a_host_with_a_decimal_comma_changes_no_number) {
  const char* const path = make_file(foreign_path);
  assert_non_null(setlocale(LC_ALL, "German"));
  assert_string_equal(localeconv()->decimal_point, ",");
  Slot* const slot = sequence_of(path);
  setlocale(LC_ALL, "C");
  assert_plays(slot);
}

#endif

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_path_may_be_in_any_script),
      POOLED(a_path_may_pass_260_characters),
      POOLED(what_is_no_file_is_refused_by_name),
      POOLED(a_state_keeps_the_path_and_the_bytes_and_plays_without_the_file),
      POOLED(a_project_that_has_moved_finds_the_file_at_its_origin),
#ifdef _WIN32
      POOLED(a_drive_takes_either_slash_and_the_forms_that_hosts_pass_on),
      POOLED(a_path_that_is_not_utf8_is_in_the_code_page),
      POOLED(a_host_with_a_decimal_comma_changes_no_number),
#endif
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

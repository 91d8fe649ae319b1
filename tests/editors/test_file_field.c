// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The order of files, and the previous and next buttons that step through it.

#include "disk.h"

#include <string.h>
#include <unistd.h>

TEST(names_are_in_natural_order) {
  static const char* const names[] = {"",
                                      "1",
                                      "02",
                                      "10",
                                      "99999999999999999999998",
                                      "99999999999999999999999",
                                      "a.wav",
                                      "a 2.wav",
                                      "a 10.wav",
                                      "a2b3",
                                      "a2b11",
                                      "ab",
                                      "\xFF"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    for (size_t j = 0; j < COUNT_OF(names); ++j) {
      check_case("'%s' and '%s'", names[i], names[j]);
      const int order = name_compare(names[i], names[j]);
      assert_holds((order < 0) == (i < j) && (order > 0) == (i > j));
    }
  }
}

static void press(Driver* driver, FilePart part) {
  driver_click(driver, widget_file_box(layout_file_field(&driver->editor->form.layout), part));
}

static void expect_step(Driver* driver, FilePart part, const char* name) {
  press(driver, part);
  disk_settle(driver);
  assert_string_equal(driver->file_sent, disk_path(name));
}

TEST(next_and_previous_go_round_the_files_of_the_kind_without_waiting_for_the_plugin) {
  DISK_MAKE("Hall 10.wav", "hall 2.FLAC", "hall 02.flac", "hall 9\n\xE9.aiff", "hall 3.txt",
            "._hall 4.wav", "hall 5.wav/");
  Driver* const driver = disk_driver("convolver", "hall 02.flac");
  expect_step(driver, FILE_NEXT, "hall 2.FLAC");
  expect_step(driver, FILE_NEXT, "hall 9\n\xE9.aiff");
  expect_step(driver, FILE_NEXT, "Hall 10.wav");
  expect_step(driver, FILE_NEXT, "hall 02.flac");
  expect_step(driver, FILE_PREVIOUS, "Hall 10.wav");
}

TEST(a_missing_file_still_has_neighbours_and_a_missing_folder_says_so) {
  DISK_MAKE("a.sbg", "c.sbg", "d.sbg", "empty/");
  expect_step(disk_driver("sequence", "b.sbg"), FILE_NEXT, "c.sbg");
  expect_step(disk_driver("sequence", "b.sbg"), FILE_PREVIOUS, "a.sbg");
  static const char* const cases[][2] = {{"gone/a.sbg", "does not exist"},
                                         {"locked/a.sbg", "no permission"},
                                         {"empty/a.sbg", "no file of the right kind"}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Driver* const driver = disk_driver("sequence", cases[i][0]);
    press(driver, FILE_NEXT);
    disk_settle(driver);
    assert_non_null(strstr(driver->editor->form.error, cases[i][1]));
    assert_string_equal(driver->file_sent, "");
  }
}

TEST(steps_add_up_on_a_slow_disk_and_yield_to_a_later_choice) {
  DISK_MAKE("1.sbg", "2.sbg", "3.sbg", "4.sbg", "5.sbg");
  Driver* const driver = disk_driver("sequence", "1.sbg");
  disk_hang(true);
  press(driver, FILE_NEXT);
  const Box field = layout_file_field(&driver->editor->form.layout)->box;
  driver_pointer(driver, (InputEvent){INPUT_WHEEL, field.x + 9.0, field.y + 9.0, .notches = -2});
  disk_hang(false);
  disk_settle(driver);
  assert_string_equal(driver->file_sent, disk_path("4.sbg"));

  press(driver, FILE_NEXT);
  editor_input(driver->editor, &(InputEvent){INPUT_DROP, .path = "/dropped.sbg"});
  disk_settle(driver);
  assert_string_equal(driver->file_sent, "/dropped.sbg");
}

TEST(a_hosts_link_leads_back_to_the_files_folder_but_a_users_link_does_not) {
  DISK_MAKE("project/", "halls/", "halls/a.wav", "halls/c.wav", "other/", "other/x.wav");
  assert_int_equal(symlink("../halls/a.wav", "project/a.wav"), 0);
  assert_int_equal(symlink("../other/x.wav", "halls/b.wav"), 0);
  Driver* const driver = disk_driver("convolver", "project/a.wav");
  expect_step(driver, FILE_NEXT, "halls/b.wav");
  editor_set_file(driver->editor, file_playing(driver->file_sent));
  expect_step(driver, FILE_NEXT, "halls/c.wav");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(names_are_in_natural_order),
      scratch_test(next_and_previous_go_round_the_files_of_the_kind_without_waiting_for_the_plugin),
      scratch_test(a_missing_file_still_has_neighbours_and_a_missing_folder_says_so),
      scratch_test(steps_add_up_on_a_slow_disk_and_yield_to_a_later_choice),
      scratch_test(a_hosts_link_leads_back_to_the_files_folder_but_a_users_link_does_not),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

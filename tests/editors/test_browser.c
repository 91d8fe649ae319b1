// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file browser, as a user works it.

#include "child.h"
#include "disk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Box field_of(const Driver* driver) {
  return widget_file_box(layout_file_field(&driver->editor->form.layout), FILE_NAME);
}

static Box part_of(const Driver* driver, BrowserPart part) {
  return browser_layout(driver->editor->form.layout.body).parts[part];
}

static Driver* browse_from(const char* name) {
  Driver* const driver = disk_driver("convolver", name);
  driver_click(driver, field_of(driver));
  disk_settle(driver);
  driver_wait(driver, 1.0);
  return driver;
}

static void press_with_control(Driver* driver, uint32_t character) {
  editor_input(driver->editor, &(InputEvent){INPUT_KEY, .control = true, .key = KEY_CHARACTER,
                                             .character = character});
}

/// Each name is followed by a bar, and the selected one is marked with a star.
static void expect_rows(Driver* driver, const char* expected) {
  disk_settle(driver);
  const Browser* const browser = &driver->editor->form.browser;
  char rows[512] = "";
  for (long row = 0; row < browser->row_count; ++row) {
    snprintf(rows + strlen(rows), sizeof(rows) - strlen(rows), "%s%s|",
             row == browser->selected ? "*" : "", browser->rows[row].name);
  }
  assert_string_equal(rows, expected);
}

static void expect_choice(Driver* driver, const char* name) {
  disk_settle(driver);
  assert_string_equal(driver->file_sent, disk_path(name));
  assert_null(driver->editor->form.sheet);
}

TEST(it_lists_folders_and_then_files_of_the_kind_and_on_request_all_but_pipes) {
  DISK_MAKE("z/", ".git/", "b 10.WAV", "B 9.flac", "a.txt", ".c.wav", "wav");
  assert_int_equal(mkfifo("pipe.wav", 0600), 0);
  Driver* const driver = browse_from("b 10.WAV");
  expect_rows(driver, "z|B 9.flac|*b 10.WAV|");
  driver_click(driver, part_of(driver, BROWSER_SHOW_ALL));
  expect_rows(driver, ".git|z|.c.wav|a.txt|B 9.flac|*b 10.WAV|wav|");
  press_with_control(driver, 'h');
  expect_rows(driver, "z|B 9.flac|*b 10.WAV|");
}

TEST(typing_filters_in_any_case_and_tab_completes) {
  DISK_MAKE("Big hall.wav", "Hall.wav", "\u00C9glise/", "\u00C9glise/nave.wav", "raw", ".old/");
  Driver* const driver = browse_from("");
  driver_text(driver, "hall");
  expect_rows(driver, "Big hall.wav|*Hall.wav|");
  static const char* const cases[][2] = {{"raw", "*raw|"}, {".o", "*.old|"}, {"\u00E9\u00E9", ""}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    driver_key(driver, KEY_DELETE);
    driver_text(driver, cases[i][0]);
    expect_rows(driver, cases[i][1]);
  }
  driver_key(driver, KEY_BACKSPACE);
  driver_key(driver, KEY_TAB);
  driver_text(driver, "/"); // Out of habit
  expect_rows(driver, "*nave.wav|");
  driver_key(driver, KEY_BACKSPACE);
  expect_rows(driver, "*\u00C9glise|Big hall.wav|Hall.wav|");
  driver_key(driver, KEY_DOWN);
  driver_key(driver, KEY_ENTER);
  expect_choice(driver, "Big hall.wav");
}

TEST(a_whole_path_can_be_typed_ahead_of_the_disk_and_means_no_other_file) {
  DISK_MAKE("home/", "home/a b/", "home/a b/~x.wav", "locked/", "locked/y.wav");
  setenv("HOME", disk_path("home"), true);
  const char* const cases[][2] = {{disk_path("home/a b/~x.wav"), "home/a b/~x.wav"},
                                  {"~/a b/~x.wav", "home/a b/~x.wav"},
                                  {"../home//./a b/~x.wav", "home/a b/~x.wav"},
                                  {"../locked/y.wav", "locked/y.wav"},
                                  {"~/a b/x.wav", NULL}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Driver* const driver = browse_from("home/");
    driver_text(driver, cases[i][0]);
    driver_key(driver, KEY_ENTER);
    if (cases[i][1]) {
      expect_choice(driver, cases[i][1]);
    } else {
      expect_rows(driver, "*~x.wav|");
    }
  }
}

TEST(a_file_is_chosen_by_its_true_bytes) {
  char longest[256] = "";
  memset(longest, 'w', 251);
  memcpy(longest + 251, ".wav", 5);
  const char* const names[] = {"a\n%s.wav", "caf\xE8.wav", "caf\xE9.wav", longest, "\xF0\x9F.wav"};
  DISK_MAKE(names[0], names[1], names[2], names[3], names[4]);
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    Driver* const driver = browse_from("");
    const BrowserLayout layout = browser_layout(driver->editor->form.layout.body);
    driver_click(driver, browser_row_box(&layout, (long)i));
    driver_paint(driver);
    assert_string_equal(driver->file_sent, "");
    driver_click(driver, browser_row_box(&layout, (long)i));
    expect_choice(driver, names[i]);
  }
}

TEST(each_of_thousands_of_files_is_in_reach_and_at_rest_nothing_is_drawn) {
  enum { FILES = 5000 };
  for (int i = 0; i < FILES; ++i) {
    char name[32];
    snprintf(name, sizeof(name), "%d.wav", i);
    DISK_MAKE(name);
  }
  Driver* const driver = browse_from("2500.wav");
  const BrowserLayout layout = browser_layout(driver->editor->form.layout.body);
  const long* const first = &driver->editor->form.browser_view.first_row;
  assert_int_equal(*first, 2500 - layout.page / 2);
  driver_key(driver, KEY_HOME);
  driver_pointer(driver, (InputEvent){INPUT_WHEEL, 300.0, 300.0, .notches = -2});
  assert_int_equal(*first, 6);
  driver_drag(driver, browser_thumb_box(&layout, *first, FILES), 0.0, -900.0, false);
  assert_int_equal(*first, FILES - layout.page);
  driver_paint(driver);
  driver_wait(driver, 1.0);
  assert_int_equal(driver_paint(driver), 0);
  driver_click(driver, browser_row_box(&layout, layout.page - 1));
  driver_click(driver, part_of(driver, BROWSER_OPEN));
  expect_choice(driver, "4999.wav");
}

TEST(cancelling_changes_nothing_even_with_a_double_click) {
  DISK_MAKE("a.wav");
  Driver* const driver = disk_driver("convolver", "a.wav");
  driver_set(driver, "wet", -3.0);
  for (int click = 0; click < 2; ++click) { // The field lies under this button
    driver_click(driver, part_of(driver, BROWSER_HOME));
  }
  expect_rows(driver, "*a.wav|");
  assert_false(editor_input(driver->editor,
                            &(InputEvent){INPUT_KEY, .key = KEY_CHARACTER, .character = ' '}));
  driver_pointer(driver, (InputEvent){.kind = INPUT_LEAVE});
  assert_true(editor_wants_keyboard(driver->editor));
  press_with_control(driver, 'w');
  assert_false(driver->editor->form.sheet || editor_wants_keyboard(driver->editor));

  driver_click(driver, field_of(driver));
  for (int click = 0; click < 2; ++click) {
    driver_click(driver, part_of(driver, BROWSER_CANCEL));
  }
  assert_false(driver->editor->form.sheet || driver->editor->form.is_typing || *driver->file_sent);
  assert_int_equal(driver_total_writes(driver), 0);
}

TEST(a_disk_that_hangs_holds_up_neither_the_browser_nor_the_closing) {
  DISK_MAKE("slow/", "a.wav");
  {
    POOL_SCOPE;
    Driver* const driver = browse_from("a.wav");
    disk_hang(true);
    driver_text(driver, "slow/");
    AWAIT(disk_waiters() == 1);
    driver_wait(driver, 0.4);
    assert_true(driver->editor->form.browser_view.is_slow && driver_paint(driver) > 0);
    driver_key(driver, KEY_LEFT);
    AWAIT(disk_waiters() == 2);
  }
  assert_int_equal(disk_waiters(), 2);
  disk_hang(false);
  AWAIT(disk_waiters() == 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_disk_that_hangs_holds_up_neither_the_browser_nor_the_closing),
      scratch_test(it_lists_folders_and_then_files_of_the_kind_and_on_request_all_but_pipes),
      scratch_test(typing_filters_in_any_case_and_tab_completes),
      scratch_test(a_whole_path_can_be_typed_ahead_of_the_disk_and_means_no_other_file),
      scratch_test(a_file_is_chosen_by_its_true_bytes),
      scratch_test(each_of_thousands_of_files_is_in_reach_and_at_rest_nothing_is_drawn),
      scratch_test(cancelling_changes_nothing_even_with_a_double_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The names that users give their presets, and which preset a name that is taken replaces.

#include "bar_driver.h"
#include "lilv_peer.h"

#include <stdio.h>

TEST(a_name_stays_text_and_takes_no_others_place) {
  static const char* const names[] = {"a/b",
                                      "a_b",
                                      "a b",
                                      "a\\b",
                                      "a.b",
                                      "..",
                                      ".",
                                      "../../up",
                                      "\"",
                                      "x\"\"\"y\"",
                                      "end\\",
                                      "> . <a> <b> \"c",
                                      "100% #1?",
                                      "%s%n",
                                      "\u041D\u043E\u0447\u044C",
                                      "\u0414\u0435\u043D\u044C",
                                      "\U0001F3B9",
                                      "manifest.ttl"};
  Driver* const driver = driver_new(plugin_called("sine"), 1.0);
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    driver_set(driver, "freq", 100.0 + (double)i);
    bar_save(driver, names[i]);
    assert_string_equal(bar_name(driver), names[i]);
  }
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    POOL_SCOPE;
    check_case("%s", names[i]);
    assert_holds(driver_value(as_lilv_loads(driver->plugin, names[i]), "freq") ==
                 100.0 + (double)i);
  }
  assert_int_equal(lilv_finds("").count, COUNT_OF(names));
  assert_int_equal(scratch_entries(), 1);
}

TEST(a_preset_is_replaced_only_when_the_user_says_so) {
  Driver* const driver = driver_new(plugin_called("sine"), 1.0);
  bar_save(driver, "Warm");
  driver_set(driver, "freq", 100.0);
  bar_save(driver, "warm ");
  driver_key(driver, KEY_ENTER);
  bar_click_in_save_sheet(driver, SAVE_CONFIRM);
  assert_true(driver_value(as_lilv_loads(driver->plugin, "Warm"), "freq") == 440.0);
  bar_click_in_save_sheet(driver, SAVE_REPLACE);
  assert_true(driver_value(as_lilv_loads(driver->plugin, "Warm"), "freq") == 100.0);
  assert_string_equal(bar_name(driver), "Warm");
  bar_save(driver, "Concert A");
  assert_true(*driver->editor->form.error && lilv_finds("").count == 1);
}

TEST(of_two_presets_with_one_name_the_loaded_one_is_replaced_and_stays_loaded) {
  static const char* const files[] = {".lv2/a.lv2/preset.ttl", ".lv2/b.lv2/preset.ttl"};
  for (int loaded = 0; loaded < 2; ++loaded) {
    check_case("%s", files[loaded]);
    bar_write_preset("a", "sine", "Warm", "freq", 100.0);
    bar_write_preset("b", "sine", "Warm", "freq", 200.0);
    Driver* const driver = driver_new(plugin_called("sine"), 1.0);
    const BarSession* const session = &driver->editor->bar.session;
    bar_click(driver, BAR_PREVIOUS); // From Default, round to the last in the list
    if (loaded == 0) {
      bar_click(driver, BAR_PREVIOUS);
    }
    assert_holds(driver_value(driver, "freq") == 100.0 * (loaded + 1));
    const EditorPreset* const preset = session->status.preset;

    driver_type(driver, "freq", "300");
    bar_save(driver, "Warm");
    bar_click_in_save_sheet(driver, SAVE_REPLACE);
    assert_holds(scratch_has_text(files[loaded], "300.0"));
    assert_holds(scratch_has_text(files[1 - loaded], loaded == 0 ? "200.0" : "100.0"));
    driver_set(driver, "freq", 50.0);
    assert_string_equal(bar_name(driver), "Warm *");
    assert_holds(session->status.preset == preset);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      home_test(a_name_stays_text_and_takes_no_others_place),
      home_test(a_preset_is_replaced_only_when_the_user_says_so),
      home_test(of_two_presets_with_one_name_the_loaded_one_is_replaced_and_stays_loaded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// All text is whole, apart and readable, in whatever fonts the test is given.

#include "bar_driver.h"
#include "child.h"
#include "controls/taper.h"
#include "page.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static double longest_value(const Control* control) {
  enum { PLACES = 997 };
  double longest = control->initial;
  size_t most = 0;
  for (int i = 0; i <= PLACES; ++i) {
    const double value = taper_value(control, (double)i / PLACES, true);
    const size_t length = strlen(reading_caption(reading_of(control, value)).text);
    longest = length >= most ? value : longest;
    most = length >= most ? length : most;
  }
  return longest;
}

static void check_extremes(Driver* driver) {
  static const char* const states[] = {"lowest", "highest", "longest"};
  const Description* const plugin = driver->plugin;
  check_page(driver, read_page(driver, true), "at first");
  for (size_t state = 0; state < COUNT_OF(states); ++state) {
    for (size_t i = 0; i < plugin->control_count; ++i) {
      const Control* const control = &plugin->controls[i];
      const double ends[] = {control->minimum, control->maximum};
      driver_set(driver, control->symbol, state < 2 ? ends[state] : longest_value(control));
    }
    if (plugin->file && state > 0) {
      FileStatus* const file = file_playing("/sounds/Large hall.wav");
      file->summary.seconds = state == 1 ? 172800.0f : 0.00123f;
      editor_set_file(driver->editor, file);
    }
    const Page* const page = read_page(driver, true);
    assert_at_least(page->count, 2 * driver->editor->form.layout.widget_count - 2);
    check_page(driver, page, states[state]);
  }
}

TEST(no_text_is_cut_overlaps_or_lacks_contrast_at_any_size_or_value) {
  FOR_EACH_PLUGIN(plugin) {
    FOR_EACH(scale, EDITOR_MIN_ZOOM, 2.0) {
      POOL_SCOPE;
      check_extremes(driver_new(plugin, scale));
    }
  }
}

TEST(the_control_under_the_pointer_has_its_help_shown_in_full) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    Driver* const driver = driver_new(plugin, EDITOR_MIN_ZOOM);
    read_page(driver, true);
    FOR_EACH_WIDGET(widget, driver) {
      driver_pointer(driver, (InputEvent){INPUT_MOVE, box_centre_x(widget->box),
                                          .y = box_centre_y(widget->box)});
      const Page* const page = read_page(driver, false);
      assert_holds(has_start_of(page, widget->why_idle ? widget->why_idle : widget->help));
      check_page(driver, page, widget->name);
    }
  }
}

TEST(the_bar_shows_each_factory_presets_name_and_each_parts_help_in_full) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    Driver* const driver = driver_new(plugin, EDITOR_MIN_ZOOM);
    const PresetLibrary* const library = &driver->editor->bar.session.library;
    for (size_t i = 0; i < library->factory_count; ++i) {
      session_load(&driver->editor->bar.session, library->presets[i]);
      read_page(driver, false);
      damage_add(&driver->editor->form.damage, driver->editor->form.layout.header);
      const Page* const page = read_page(driver, false);
      assert_holds(has_text(page, library->presets[i]->name));
      check_page(driver, page, library->presets[i]->name);
    }
    for (BarPart part = BAR_TITLE; part < BAR_PARTS; ++part) {
      const Box box = bar_layout(&driver->editor->form.layout).parts[part];
      driver_pointer(driver, (InputEvent){INPUT_MOVE, box_centre_x(box), .y = box_centre_y(box)});
      const Page* const page = read_page(driver, false);
      assert_holds(has_start_of(page, bar_help(&driver->editor->bar).text));
      check_page(driver, page, "the bar");
    }
  }
}

TEST(a_files_name_is_shown_as_text_whatever_it_holds) {
  static const char* const cases[][2] = {
      {"/a/100%s %n <b>&amp;.sbg", "100%s %n <b>&amp;.sbg"},
      {"/a/two\nlines\x1B[0m.sbg", "two?lines?[0m.sbg"},
      {"/a/in no font \u0378.sbg", "in no font ?.sbg"},
      {"/a/caf\xE9.sbg", "caf?.sbg"},
      {"/a/\xED\xA0\x80\xEF\xBF\xBF\xF7\xBF\xBF\xBF.sbg", "???"
                                                          ".sbg"},
      {"/a/gbs\xE2\x80\xAE.exe", "gbs?.exe"}, // NOLINT(misc-misleading-bidirectional)
      {"/a/\u041D\u043E\u0447\u044C.sbg", NULL},
  };
  Driver* const driver = driver_new(plugin_called("sequence"), 1.0);
  const bool has_fonts = driver->editor->fonts.coverage != NULL;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const char* const foreign = has_fonts ? cases[i][0] + 3
                                          : "????"
                                            ".sbg";
    editor_set_file(driver->editor, file_playing(cases[i][0]));
    check_case("name %zu", i);
    assert_holds(has_text(read_page(driver, true), cases[i][1] ? cases[i][1] : foreign));
  }
}

TEST(an_endless_name_and_error_stay_in_their_places) {
  Driver* const driver = driver_new(plugin_called("sequence"), 1.0);
  FileStatus* const file = file_playing("");
  memset(file->path, 'W', sizeof(file->path) - 1);
  memset(file->error, 'M', sizeof(file->error) - 1);
  editor_set_file(driver->editor, file);
  const Page* const page = read_page(driver, true);
  int cut = 0;
  for (size_t i = 0; i < page->count; ++i) {
    assert_true(box_is_within(page->records[i].ink, box_inset(page->records[i].room, -2.6, -2.6)));
    cut += page->records[i].is_cut;
  }
  assert_at_least(cut, 2);
}

TEST(a_file_that_does_not_load_is_named_in_a_sentence_and_no_room_is_drawn) {
  static const char* const cases[][2] = {
      {"is missing; put it back", "Cannot load hall.wav: it is missing; put it back."},
      {"cannot be read", "Cannot load hall.wav: it cannot be read."},
      {"it is damaged: No data.", "Cannot load hall.wav: it is damaged: No data."},
  };
  Driver* const driver = driver_new(plugin_called("convolver"), 1.0);
  assert_true(has_text(read_page(driver, true), "Treble"));
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    FileStatus* const file = file_playing("/sounds/hall.wav");
    file->summary = (FileSummary){.is_missing = 1};
    snprintf(file->error, sizeof(file->error), "%s: %s", file->path, cases[i][0]);
    editor_set_file(driver->editor, file);
    const Page* const page = read_page(driver, false);
    check_page(driver, page, cases[i][0]);
    assert_true(has_text(page, cases[i][1]) && !has_text(page, "Treble"));
  }
}

TEST(the_browser_is_legible_and_says_why_a_folder_has_no_rows) {
  static const char* const cases[][2] = {{"", "two?lines?.wav"},
                                         {"zz", "Nothing in this folder matches what you typed."},
                                         {"/", "This folder does not exist."},
                                         {"../empty/", "This folder is empty."},
                                         {"../notes/", "This is a file, not a folder."}};
  mkdir("empty", 0700);
  scratch_write("notes", "", 0);
  scratch_write("two\nlines\xE9.wav", "", 0);
  char path[256];
  snprintf(path, sizeof(path), "%s/a.wav", scratch_folder());
  FOR_EACH(scale, EDITOR_MIN_ZOOM, 2.0) {
    Driver* const driver = driver_new(plugin_called("convolver"), scale);
    editor_set_file(driver->editor, file_playing(path));
    driver_click(driver, layout_file_field(&driver->editor->form.layout)->box);
    for (size_t i = 0; i < COUNT_OF(cases); ++i) {
      driver_text(driver, cases[i][0]);
      AWAIT((driver_wait(driver, 0.04), driver->editor->form.browser.listing));
      const Page* const page = read_page(driver, true);
      check_page(driver, page, cases[i][1]);
      assert_true(has_text(page, cases[i][1]));
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(no_text_is_cut_overlaps_or_lacks_contrast_at_any_size_or_value),
      POOLED(the_control_under_the_pointer_has_its_help_shown_in_full),
      home_test(the_bar_shows_each_factory_presets_name_and_each_parts_help_in_full),
      POOLED(a_files_name_is_shown_as_text_whatever_it_holds),
      POOLED(an_endless_name_and_error_stay_in_their_places),
      POOLED(a_file_that_does_not_load_is_named_in_a_sentence_and_no_room_is_drawn),
      scratch_test(the_browser_is_legible_and_says_why_a_folder_has_no_rows),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

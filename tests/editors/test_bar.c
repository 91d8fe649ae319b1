// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Undo, A/B and the list of presets, as the host sees them.

#include "bar_driver.h"

#include <stdio.h>
#include <string.h>

/// In the editor, and as the host was last told.
#define assert_sent(driver, symbol, value)                                                         \
  assert_holds(driver_value(driver, symbol) == (value) &&                                          \
               (double)(driver)->written[driver_widget(driver, symbol)->control->port] == (value))

static Driver* open_editor(const char* name) {
  return driver_new(plugin_called(name), 1.0);
}

static void type(Driver* driver, const char* symbol, const char* text) {
  driver_type(driver, symbol, text);
  driver_wait(driver, 0.48);
}

static bool can_move(const Driver* driver, UndoDirection direction) {
  return driver->editor->bar.session.status.can_move[direction];
}

static void drop(Driver* driver, const char* path) {
  editor_input(driver->editor, &(InputEvent){INPUT_DROP, .path = path});
  bar_answer_file(driver);
}

TEST(a_drag_a_run_of_the_wheel_and_a_typed_value_are_one_step_each) {
  Driver* const driver = open_editor("sine");
  assert_false(bar_undo(driver, UNDO));
  const Box dial = widget_body_box(driver_widget(driver, "level"));
  driver_drag(driver, dial, 0.0, 30.0, false);
  const double dragged = driver_value(driver, "level");
  for (int i = 0; i < 5; ++i) {
    driver_pointer(
        driver, (InputEvent){INPUT_WHEEL, box_centre_x(dial), box_centre_y(dial), .notches = -1});
    driver_wait(driver, 0.08);
  }
  const double turned = driver_value(driver, "level");
  type(driver, "freq", "1k");

  assert_true(bar_undo(driver, UNDO));
  assert_sent(driver, "freq", 440.0);
  assert_sent(driver, "level", turned);
  bar_click(driver, BAR_UNDO);
  assert_sent(driver, "level", dragged);
  bar_undo(driver, UNDO);
  assert_sent(driver, "level", -18.0);
  assert_true(!can_move(driver, UNDO) && bar_undo(driver, UNDO));
  bar_undo(driver, REDO);
  bar_click(driver, BAR_REDO);
  assert_sent(driver, "level", turned);
  assert_true(can_move(driver, REDO));
  type(driver, "level", "-3");
  assert_false(can_move(driver, REDO));
}

TEST(a_handle_that_moves_two_controls_is_one_step) {
  Driver* const driver = open_editor("synth");
  Grip grips[MAX_GRIPS];
  const Grip* grip =
      grips + driver->editor->form.panel->grips(&driver->editor->form.scene, grips) - 1;
  while (!grip->axes[1].symbol) {
    --grip;
  }
  driver_drag(driver, grip->box, -12.0, -12.0, false);
  for (int axis = 0; axis < 2; ++axis) {
    assert_true(driver->writes[driver_widget(driver, grip->axes[axis].symbol)->control->port] > 0);
  }
  bar_undo(driver, UNDO);
  assert_string_equal(bar_name(driver), "Default");
}

TEST(the_hosts_changes_are_no_steps_and_outlast_undo) {
  Driver* const driver = open_editor("sine");
  driver_set(driver, "freq", 100.0);
  driver_wait(driver, 0.04);
  assert_false(can_move(driver, UNDO));
  type(driver, "level", "-6");
  type(driver, "freq", "200");
  driver_set(driver, "freq", 300.0);
  driver_set(driver, "pan", 0.5);
  bar_undo(driver, UNDO);
  assert_sent(driver, "level", -18.0);
  assert_true(driver_value(driver, "freq") == 300.0 && driver_value(driver, "pan") == 0.5);

  bar_load(driver, "Line-up -20 dBFS");
  driver_set(driver, "freq", 50.0);
  bar_undo(driver, UNDO);
  assert_sent(driver, "level", -18.0);
  assert_true(driver_value(driver, "freq") == 50.0);

  Driver* const other = open_editor("sine");
  type(other, "freq", "500");
  type(other, "freq", "600");
  driver_set(other, "freq", 500.0);
  driver_wait(other, 0.04);
  assert_false(can_move(other, UNDO));
}

TEST(only_the_oldest_steps_are_forgotten) {
  Driver* const driver = open_editor("sine");
  for (int i = 1; i <= MAX_UNDO_STEPS + 5; ++i) {
    char text[16];
    snprintf(text, sizeof(text), "%d", 1000 + i);
    type(driver, "freq", text);
  }
  while (can_move(driver, UNDO)) {
    bar_undo(driver, UNDO);
  }
  assert_sent(driver, "freq", 1005.0);
}

TEST(the_name_follows_the_settings_and_the_mark_shows_a_difference) {
  Driver* const driver = open_editor("binaural");
  bar_load(driver, "Delta");
  const double beat = driver_value(driver, "beat");
  type(driver, "beat", "3.21");
  assert_string_equal(bar_name(driver), "Delta *");
  bar_click(driver, BAR_NEXT);
  assert_string_equal(bar_name(driver), "Theta");
  bar_undo(driver, UNDO);
  assert_string_equal(bar_name(driver), "Delta *");
  driver_set(driver, "beat", beat);
  assert_string_equal(bar_name(driver), "Delta");
  bar_click(driver, BAR_PREVIOUS);
  bar_click(driver, BAR_PREVIOUS);
  assert_string_equal(bar_name(driver), "Gamma");

  Driver* const reopened = open_editor("binaural");
  for (size_t i = 0; i < driver->plugin->control_count; ++i) {
    const char* const symbol = driver->plugin->controls[i].symbol;
    driver_set(reopened, symbol, driver_value(driver, symbol));
  }
  assert_string_equal(bar_name(reopened), "Gamma");
}

TEST(each_side_keeps_its_settings_and_its_steps_and_bypass_belongs_to_neither) {
  Driver* const driver = open_editor("sine");
  type(driver, "freq", "100");
  bar_click(driver, BAR_B);
  assert_sent(driver, "freq", 100.0);
  bar_load(driver, "Line-up -20 dBFS");
  driver_click(driver, driver_widget(driver, "enabled")->box);
  bar_click(driver, BAR_A);
  assert_sent(driver, "freq", 100.0);
  assert_sent(driver, "level", -18.0);
  bar_undo(driver, UNDO);
  assert_sent(driver, "freq", 440.0);

  bar_click(driver, BAR_COPY);
  bar_click(driver, BAR_B);
  assert_sent(driver, "level", -18.0);
  bar_undo(driver, UNDO);
  assert_sent(driver, "level", -20.0);
  assert_string_equal(bar_name(driver), "Line-up -20 dBFS");
  assert_sent(driver, "enabled", 0.0);
  for (int port = 0; port < MAX_PORTS; ++port) {
    assert_false(driver->is_touched[port]);
  }
}

TEST(a_file_is_a_step_and_belongs_to_its_side) {
  Driver* const driver = open_editor("convolver");
  drop(driver, "/sounds/a.wav");
  drop(driver, "/sounds/b.wav");
  bar_undo(driver, UNDO);
  assert_string_equal(driver->file_sent, "/sounds/a.wav");
  bar_click(driver, BAR_B); // Before the plugin has answered
  bar_load(driver, "Plate");
  assert_string_equal(driver->file_sent, "");
  bar_answer_file(driver);
  assert_string_equal(bar_name(driver), "Plate");
  bar_click(driver, BAR_A);
  assert_string_equal(driver->file_sent, "/sounds/a.wav");
  bar_answer_file(driver);
  bar_undo(driver, REDO);
  assert_string_equal(driver->file_sent, "/sounds/b.wav");
}

TEST(a_sequence_that_only_the_project_has_is_never_taken_for_none) {
  Driver* const driver = open_editor("sequence");
  editor_set_file(driver->editor, file_playing(""));
  bar_save(driver, "Mine");
  assert_true(*driver->editor->form.error && scratch_entries() == 0);
  driver_key(driver, KEY_ESCAPE);
  drop(driver, "/a.sbg");
  bar_undo(driver, UNDO);
  assert_true(*driver->editor->form.error);
  assert_string_equal(driver->file_sent, "/a.sbg");
}

TEST(a_long_list_is_reached_by_the_keys_and_the_wheel) {
  Driver* const driver = open_editor("limiter");
  for (int i = 1; i <= 30; ++i) {
    char name[16];
    snprintf(name, sizeof(name), "Take %d", i);
    bar_save(driver, name);
  }
  bar_click(driver, BAR_PRESET);
  driver_key(driver, KEY_HOME);
  driver_text(driver, "tt");
  driver_key(driver, KEY_DOWN);
  driver_key(driver, KEY_ENTER);
  assert_string_equal(bar_name(driver), "Take 3");

  bar_click(driver, BAR_PRESET);
  const ListLayout list = list_layout(&driver->editor->form.layout, 34);
  const Box last = list_row_box(&list, list.page - 1);
  assert_true(list.page < 34 && box_bottom(list.whole) < driver->editor->form.layout.footer.y);
  driver_pointer(driver,
                 (InputEvent){INPUT_WHEEL, box_centre_x(last), box_centre_y(last), .notches = -20});
  driver_click(driver, last);
  assert_string_equal(bar_name(driver), "Take 30");
}

TEST(a_click_beside_a_sheet_only_closes_it_and_all_comes_to_rest) {
  Driver* const driver = open_editor("sine");
  for (BarPart part = BAR_PRESET; part <= BAR_SAVE; part += BAR_SAVE - BAR_PRESET) {
    bar_click(driver, part);
    driver_paint(driver);
    driver_wait(driver, 1.0);
    assert_int_equal(driver_paint(driver), 0);
    driver_drag(driver, widget_body_box(driver_widget(driver, "level")), 0.0, 30.0, false);
    assert_true(!driver->editor->form.sheet && driver_total_writes(driver) == 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      home_test(a_drag_a_run_of_the_wheel_and_a_typed_value_are_one_step_each),
      home_test(a_handle_that_moves_two_controls_is_one_step),
      home_test(the_hosts_changes_are_no_steps_and_outlast_undo),
      home_test(only_the_oldest_steps_are_forgotten),
      home_test(the_name_follows_the_settings_and_the_mark_shows_a_difference),
      home_test(each_side_keeps_its_settings_and_its_steps_and_bypass_belongs_to_neither),
      home_test(a_file_is_a_step_and_belongs_to_its_side),
      home_test(a_sequence_that_only_the_project_has_is_never_taken_for_none),
      home_test(a_long_list_is_reached_by_the_keys_and_the_wheel),
      home_test(a_click_beside_a_sheet_only_closes_it_and_all_comes_to_rest),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The keys under the synth's controls: which notes they send, and that each of those ends.

#include "dice.h"
#include "driver.h"

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, MIDDLE_C = 60 };

static Box key_box(const Driver* driver, int key) {
  return piano_key_box(driver->editor->form.layout.piano, key);
}

/// `depth` runs from the key's back, at 0, to its front.
static void point(Driver* driver, InputKind kind, int key, double depth) {
  const Box box = key_box(driver, key);
  driver_pointer(driver, (InputEvent){kind, box_centre_x(box), .y = box.y + depth * box.height});
}

/// Fails if a key goes down or up twice in a row.
static int notes_sounding(const Driver* driver) {
  bool is_down[128] = {0};
  int count = 0;
  for (size_t i = 0; i < driver->message_count; ++i) {
    const uint8_t* const message = driver->messages[i];
    assert_holds(message[0] == (is_down[message[1]] ? NOTE_OFF : NOTE_ON));
    assert_holds(message[0] == NOTE_OFF || (message[2] > 0 && message[2] < 128));
    is_down[message[1]] = message[0] == NOTE_ON;
    count += message[0] == NOTE_ON ? 1 : -1;
  }
  return count;
}

static Driver* holding(int key) {
  Driver* const driver = driver_new(plugin_called("synth"), 1.25);
  point(driver, INPUT_PRESS, key, 0.9);
  driver_wait(driver, 1.0);
  assert_int_equal(notes_sounding(driver), 1);
  return driver;
}

TEST(a_sweep_along_the_keys_plays_all_88_in_order_and_legato) {
  Driver* const driver = driver_new(plugin_called("synth"), 0.8);
  const Box piano = driver->editor->form.layout.piano;
  driver_pointer(driver, (InputEvent){INPUT_PRESS, piano.x + 1.0, .y = piano.y + 5.0});
  for (int x = 1; x < piano.width; ++x) {
    driver_pointer(driver, (InputEvent){INPUT_MOVE, piano.x + x, .y = piano.y + 5.0});
  }
  assert_int_equal(driver->message_count, 2 * 88 - 1);
  for (size_t i = 1; i < 88; ++i) {
    assert_memory_equal(driver->messages[2 * i - 1], ((uint8_t[]){NOTE_ON, (uint8_t)(21 + i)}), 2);
    assert_memory_equal(driver->messages[2 * i], ((uint8_t[]){NOTE_OFF, (uint8_t)(20 + i)}), 2);
  }
}

TEST(a_key_is_louder_towards_its_front_and_playing_changes_nothing_else) {
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  int last = 0;
  FOR_EACH(depth, 0.02, 0.5, 0.95) {
    point(driver, INPUT_PRESS, MIDDLE_C, depth);
    const uint8_t* const message = driver->messages[driver->message_count - 1];
    assert_holds(message[0] == NOTE_ON && message[1] == MIDDLE_C && message[2] > last);
    last = message[2];
    point(driver, INPUT_RELEASE, MIDDLE_C, depth);
  }
  assert_int_equal(last, 127);
  assert_int_equal(driver_total_writes(driver), 0);
  assert_false(editor_wants_keyboard(driver->editor));
}

TEST(the_quickest_tap_lasts_long_enough_to_hear) {
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  driver_click(driver, key_box(driver, MIDDLE_C));
  driver_wait(driver, 0.08);
  assert_int_equal(notes_sounding(driver), 1);
  driver_wait(driver, 0.04);
  assert_int_equal(notes_sounding(driver), 0);
}

TEST(a_note_ends_at_once_when_the_pointer_leaves_or_the_editor_closes) {
  Driver* driver = holding(MIDDLE_C);
  point(driver, INPUT_MOVE, MIDDLE_C, -0.1);
  assert_int_equal(notes_sounding(driver), 0);

  driver = holding(MIDDLE_C);
  point(driver, INPUT_LEAVE, MIDDLE_C, 0.9);
  point(driver, INPUT_MOVE, MIDDLE_C, 0.9); // The button may have come up out there
  assert_int_equal(notes_sounding(driver), 0);

  Editor* const editor =
      editor_new(driver->plugin, driver->editor->form.panel, driver->editor->form.host);
  const Box size = editor_natural_size(editor);
  editor_resize(editor, (int)size.width, (int)size.height);
  const Box piano = editor->form.layout.piano;
  editor_input(editor, &(InputEvent){INPUT_PRESS, box_centre_x(piano), .y = box_centre_y(piano)});
  assert_int_equal(notes_sounding(driver), 1);
  editor_free(editor);
  assert_int_equal(notes_sounding(driver), 0);
}

TEST(a_knob_that_is_dragged_over_the_keys_plays_none) {
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  const Box knob = widget_body_box(driver_widget(driver, "level"));
  driver_drag(driver, knob, 0.0,
              box_centre_y(knob) - box_centre_y(driver->editor->form.layout.piano), false);
  assert_at_least(driver_total_writes(driver), 1);
  assert_int_equal(driver->message_count, 0);
}

TEST(no_run_of_input_leaves_a_note_on_once_the_button_is_up) {
  static const InputKind kinds[] = {INPUT_MOVE, INPUT_PRESS, INPUT_RELEASE, INPUT_WHEEL,
                                    INPUT_LEAVE};
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  Dice dice = {26};
  size_t messages = 0;
  for (int run = 0; run < 300; ++run) {
    for (int step = 0; step < 12; ++step) {
      point(driver, kinds[dice_below(&dice, COUNT_OF(kinds))], 60 + (int)dice_below(&dice, 3),
            0.25 * dice_below(&dice, 8) - 0.6);
      driver_wait(driver, 0.04 * dice_below(&dice, 2));
      assert_at_most(notes_sounding(driver), 1);
    }
    point(driver, INPUT_RELEASE, MIDDLE_C, 0.9);
    driver_wait(driver, 0.12);
    assert_int_equal(notes_sounding(driver), 0);
    messages += driver->message_count;
    driver->message_count = 0;
  }
  assert_at_least(messages, 500);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(a_sweep_along_the_keys_plays_all_88_in_order_and_legato),
      POOLED(a_key_is_louder_towards_its_front_and_playing_changes_nothing_else),
      POOLED(the_quickest_tap_lasts_long_enough_to_hear),
      POOLED(a_note_ends_at_once_when_the_pointer_leaves_or_the_editor_closes),
      POOLED(a_knob_that_is_dragged_over_the_keys_plays_none),
      POOLED(no_run_of_input_leaves_a_note_on_once_the_button_is_up),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

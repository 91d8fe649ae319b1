// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Values that are typed into a control.

#include "driver.h"

#include <locale.h>
#include <string.h>

TEST(typed_values_are_read_as_the_command_reads_them) {
  static const struct {
    const char *plugin, *symbol, *text;
    double value;
  } cases[] = {
      {"sine", "freq", "A2", 110},
      {"sine", "freq", "1.5k", 1500},
      {"sine", "beats", "1/8", 0.5},
      {"sine", "beats", "1/4.", 1.5},
      {"sine", "beats", "1/8T", 1.0 / 3.0},
      {"sweep", "beats", "3/16", 0.75},
      {"sweep", "beats", "32", 32},
      {"sine", "level", "-6dB", -6},
      {"sine", "level", "off", -100},
      {"sine", "glide", "1.5 s", 1500},
      {"sine", "pan", "30L", -0.3},
      {"square", "width", "25", 0.25},
      {"sweep", "period", "2:30", 150},
      {"sine", "phase", "90deg", 90},
      {"mastering", "target", "-23 LUFS ", -23},
      {"binaural", "beat", "7,2", 7.2},
      {"sine", "freq", "1,5k", 1500},
      {"sine", "freq", "1234,125", 1234.125},
      {"sine", "level", "-6,5 dB", -6.5},
      {"sine", "level", "-,5", -0.5},
      {"sine", "glide", "0,125s", 125},
      {"sine", "pan", "12,5L", -0.125},
      {"square", "width", "33,25%", 0.3325},
      {"sweep", "period", "2:30,500", 150.5},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Driver* const driver = driver_new(plugin_called(cases[i].plugin), 1.0);
    check_case("%s", cases[i].text);
    driver_type(driver, cases[i].symbol, cases[i].text);
    assert_near(driver_value(driver, cases[i].symbol), cases[i].value, 1e-5);
    assert_holds(driver_total_writes(driver) == 1 && !driver->editor->form.is_typing);
  }
}

TEST(a_wrong_entry_changes_nothing_and_says_why) {
  static const char* const cases[][3] = {
      {"freq", "loud", "as in 440, 1.5k or A2"},
      {"freq", "30k", "from 10 Hz to 2 kHz"},
      {"freq", "1,000", "ambiguous. Write 1.000 if the comma is a decimal point, or else 1000."},
      {"freq", "440,000 Hz", "ambiguous"},
      {"level", "-6,125dB", "ambiguous"},
      {"freq", "1,000.5", "between the thousands"},
      {"freq", "1.000,5", "between the thousands"},
      {"freq", "1,000,000", "between the thousands"},
      {"freq", "1,5 cats", "'1,5 cats' is not a value"},
      {"freq", "1,5", "'1,5' is out of range"},
      {"voices", "2,5", "whole numbers"},
      {"freq", "nan", "not a value"},
      {"level", "6", "out of range"},
      {"level", "3Hz", "a number in dB"},
      {"voices", "2.5", "whole numbers"},
      {"wobble", "%s%n", "'%s%n' is not"},
  };
  Driver* const driver = driver_new(plugin_called("chaos"), 1.0);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    check_case("%s", cases[i][1]);
    driver_type(driver, cases[i][0], cases[i][1]);
    assert_holds(driver->editor->form.is_typing && strstr(driver->editor->form.error, cases[i][2]));
  }
  assert_int_equal(driver_total_writes(driver), 0);
}

TEST(a_wrong_entrys_message_lasts_as_long_as_its_field) {
  Driver* const driver = driver_new(plugin_called("sine"), 1.0);
  const Editor* const editor = driver->editor;
  driver_type(driver, "freq", "loud");
  driver_click(driver, editor->form.layout.header);
  assert_holds(!editor->form.is_typing && !*editor->form.error);

  driver_type(driver, "freq", "loud");
  editor_input(driver->editor, &(InputEvent){.kind = INPUT_KEYBOARD_LOST});
  assert_holds(!editor->form.is_typing && !*editor->form.error);

  // An entry that has not been refused yet is not dropped in silence.
  driver_type(driver, "freq", "loud");
  driver_key(driver, KEY_BACKSPACE);
  driver_click(driver, editor->form.layout.header);
  assert_holds(editor->form.is_typing && strstr(editor->form.error, "'lou'"));
  assert_int_equal(driver_total_writes(driver), 0);
}

/// The text of a reading, as a keyboard would give it.
static Caption as_typed(Reading reading) {
  Caption caption = reading_caption(reading);
  char* const degree = strstr(caption.text, "\u00B0");
  if (degree) {
    *degree = '\0';
  }
  if (strncmp(caption.text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
    memmove(caption.text, caption.text + 2, strlen(caption.text) - 1);
    caption.text[0] = '-';
  }
  return caption;
}

TEST(a_dragged_value_is_shown_in_full_and_can_be_typed_back) {
  setlocale(LC_NUMERIC, "de_DE.UTF-8"); // As a host may, where there is one
  FOR_EACH_PLUGIN(plugin) {
    Driver* const driver = driver_new(plugin, 1.0);
    FOR_EACH_WIDGET(widget, driver) {
      for (int i = 0; widget_is_number(widget) && i < 40; ++i) {
        const char* const symbol = widget->control->symbol;
        driver_drag(driver, widget_body_box(widget), 0.0, i ? 13.0 : -300.0, i % 2);
        const double value = driver_value(driver, symbol);
        const Caption text = as_typed(reading_of(widget->control, value));
        check_case("%s, %s, %s", plugin->name, symbol, text.text);
        driver_set(driver, symbol, (double)NAN);
        driver_type(driver, symbol, text.text);
        assert_near(driver_value(driver, symbol), value, 1e-6 * fabs(value));
      }
    }
  }
  setlocale(LC_NUMERIC, "C");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(typed_values_are_read_as_the_command_reads_them),
      POOLED(a_wrong_entry_changes_nothing_and_says_why),
      POOLED(a_wrong_entrys_message_lasts_as_long_as_its_field),
      POOLED(a_dragged_value_is_shown_in_full_and_can_be_typed_back),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The synth's editor: its size, its handles, and what it dims.

#include "driver.h"

#include <stdio.h>

TEST(it_fits_a_laptops_screen) {
  const Box size = editor_natural_size(driver_new(plugin_called("synth"), 1.0)->editor);
  assert_at_most(size.width, 1366);
  assert_at_most(size.height, 768);
}

static Driver* filtering(void) {
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  driver_set(driver, "filter", 2.0);
  driver_set(driver, "filter_env", 2.0);
  driver_set(driver, "resonance", 0.5);
  driver_set(driver, "filter_sustain", 0.5);
  driver_set(driver, "sustain", 0.5);
  driver_set(driver, "mix", 0.5);
  driver_set(driver, "wave", 1.0);
  driver_set(driver, "unison", 2.0);
  driver_set(driver, "lfo_filter", 1.0);
  return driver;
}

TEST(the_filter_and_both_envelopes_have_handles_that_follow_the_pointer) {
  static const char* const symbols[][2] = {{"attack"},
                                           {"decay", "sustain"},
                                           {"release"},
                                           {"filter_attack"},
                                           {"filter_decay", "filter_sustain"},
                                           {"filter_release"},
                                           {"cutoff", "resonance"}};
  for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
    Driver* const driver = filtering();
    const Driver* const untouched = filtering();
    Grip before[MAX_GRIPS];
    Grip after[MAX_GRIPS];
    check_case("%s", symbols[i][0]);
    assert_int_equal(driver->editor->form.panel->grips(&driver->editor->form.scene, before), 7);
    driver_drag(driver, before[i].box, 20.0, 15.0, false);
    driver->editor->form.panel->grips(&driver->editor->form.scene, after);
    assert_near(after[i].box.x - before[i].box.x, 20.0, 1.0);
    assert_near(before[i].box.y - after[i].box.y, symbols[i][1] ? 15.0 : 0.0, 1.0);
    for (size_t k = 0; k < 2 && symbols[i][k]; ++k) {
      assert_holds(driver_value(driver, symbols[i][k]) > driver_value(untouched, symbols[i][k]));
    }
  }
}

TEST(a_control_is_dimmed_when_another_takes_its_effect_away) {
  static const struct {
    const char* cause;
    double value;
    const char* dimmed;
  } cases[] = {
      {"pan", 0, ""},
      {"mix", 0, "wave2 interval detune "},
      {"mix", 1, "wave width lfo_width "},
      {"wave", 2, "width lfo_width "},
      {"wave2", 4, "interval detune "},
      {"unison", 1, "spread "},
      {"filter_env", 0, "filter_attack filter_decay filter_sustain filter_release "},
      {"filter_sustain", 1, "filter_decay "},
      {"lfo_beats", 1, "lfo_rate "},
      {"lfo_filter", 0, "lfo_rate lfo_beats "},
      {"filter", 0,
       "cutoff resonance key_track filter_velocity filter_env filter_attack filter_decay "
       "filter_sustain filter_release lfo_rate lfo_beats lfo_filter "},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Driver* const driver = filtering();
    driver_set(driver, cases[i].cause, cases[i].value);
    driver_wait(driver, 0.04);
    char dimmed[1024] = "";
    int length = 0;
    FOR_EACH_WIDGET(widget, driver) {
      if (widget->why_idle) {
        length += snprintf(dimmed + length, sizeof(dimmed) - (size_t)length, "%s ",
                           widget->control->symbol);
      }
    }
    assert_string_equal(dimmed, cases[i].dimmed);
  }
}

TEST(a_gentle_vibrato_can_be_set_to_the_cent) {
  Driver* const driver = filtering();
  const Box knob = widget_body_box(driver_widget(driver, "lfo_pitch"));
  for (int cents = 1; cents <= 10; ++cents) {
    driver_pointer(driver, (InputEvent){INPUT_WHEEL, knob.x + 9, knob.y + 9, .notches = 1});
    assert_near(driver_value(driver, "lfo_pitch"), cents, 0.0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(it_fits_a_laptops_screen),
      POOLED(the_filter_and_both_envelopes_have_handles_that_follow_the_pointer),
      POOLED(a_control_is_dimmed_when_another_takes_its_effect_away),
      POOLED(a_gentle_vibrato_can_be_set_to_the_cent),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

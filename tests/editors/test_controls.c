// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How the controls answer the pointer, the keys and the host.

#include "controls/taper.h"
#include "driver.h"
#include "rig.h"

#include <string.h>

TEST(every_control_of_every_plugin_is_in_its_editor_once_as_lilv_describes_it) {
  size_t count = 0;
  for (const char* name; (name = host_own_name(rig_host(), count)); ++count) {
    const Plugin* const plugin = host_find(rig_host(), name, &(Error){0});
    const Driver* const driver = driver_new(description_find(plugin->uri), 1.0);
    size_t widgets = plugin->parameter_count + (driver->editor->form.panel->action != NULL);
    for (const Port* port = plugin->ports; port < plugin->ports + plugin->port_count; ++port) {
      if (port->kind == PORT_CONTROL && port->is_input) {
        check_case("%s, %s", name, port->symbol);
        const Widget* const widget = driver_widget(driver, port->symbol);
        assert_holds(widget->control->port == port->index);
        assert_holds((float)widget->control->minimum == port->minimum);
        assert_holds((float)widget->control->maximum == port->maximum);
        assert_holds((float)widget->control->initial == port->default_value);
        assert_string_equal(widget->help, port->comment);
        ++widgets;
      }
    }
    assert_int_equal(driver->editor->form.layout.widget_count, widgets);
  }
  assert_int_equal(count, description_count);
}

static void reach_by_pointer(Driver* driver, const Widget* widget) {
  const Control* const control = widget->control;
  const float* const written = &driver->written[control->port];
  if (widget_is_number(widget)) {
    driver_drag(driver, widget_body_box(widget), 0.0, -300.0, false);
    driver_drag(driver, widget_body_box(widget), 0.0, 250.0, false);
    assert_holds(*written == (float)control->maximum);
    driver_drag(driver, widget_body_box(widget), 0.0, -250.0, false);
    assert_holds(*written == (float)control->minimum);
  } else if (widget_is_choice(widget)) {
    driver_click(driver,
                 widget_choice_box(widget, 0)); // A click on the present choice writes nothing.
    for (size_t i = control->label_count; i-- > 0;) {
      driver_click(driver, widget_choice_box(widget, i));
      assert_holds(*written == control->labels[i].value);
    }
  } else {
    driver_click(driver, widget->box);
    assert_holds(*written == 1.0f - (float)control->initial && driver->writes[control->port] == 1);
  }
}

static void check_reach(const Description* plugin) {
  Driver* const driver = driver_new(plugin, 1.3);
  FOR_EACH_WIDGET(widget, driver) {
    if (widget->control) {
      reach_by_pointer(driver, widget);
      driver_wait(driver, 0.5);
      assert_holds(!driver->is_touched[widget->control->port]);
    }
  }
}

TEST(the_pointer_reaches_the_whole_range_of_each_control_within_a_touch) {
  FOR_EACH_PLUGIN(plugin) {
    check_reach(plugin);
  }
}

static void step_through(Driver* driver, const Widget* widget) {
  const Control* const control = widget->control;
  const KeyName onwards = widget->kind == WIDGET_LIST ? KEY_DOWN : KEY_UP;
  driver_key(driver, KEY_HOME);
  assert_holds(form_value(&driver->editor->form, control) == (double)(float)control->minimum);
  for (double last;
       (last = form_value(&driver->editor->form, control)) < (double)(float)control->maximum;) {
    driver_key(driver, onwards);
    assert_holds(form_value(&driver->editor->form, control) > last);
  }
  driver_key(driver, KEY_DELETE);
  assert_holds(driver->written[control->port] == (float)control->initial);
}

TEST(tab_reaches_each_control_with_a_ring_and_the_arrows_step_through_its_range) {
  FOR_EACH_PLUGIN(plugin) {
    Driver* const driver = driver_new(plugin, 1.0);
    driver_paint(driver);
    FOR_EACH_WIDGET(widget, driver) {
      const Pixels pixels = editor_pixels(driver->editor);
      const long ring =
          lround(widget->box.y - 3.0) * pixels.width + lround(box_centre_x(widget->box));
      assert_holds(driver_key(driver, KEY_TAB) && driver->editor->form.focus == widget);
      driver_paint(driver);
      uint32_t pixel = 0;
      memcpy(&pixel, pixels.bytes + 4 * ring, sizeof(pixel));
      assert_holds((pixel & 0xFFFFFFU) == driver->editor->form.panel->colour);
    }
    FOR_EACH_WIDGET(widget, driver) {
      driver_key(driver, KEY_RIGHT);
      if (widget->control && widget->kind != WIDGET_BUTTON) {
        step_through(driver, widget);
      }
    }
  }
}

TEST(space_and_shortcuts_stay_the_hosts_and_a_drag_takes_no_keyboard) {
  const InputEvent keys[] = {{INPUT_KEY, .key = KEY_CHARACTER, .character = ' '},
                             {INPUT_KEY, .key = KEY_CHARACTER, .character = 'r'},
                             {INPUT_KEY, .key = KEY_CHARACTER, .character = 'a', .control = true}};
  Driver* const driver = driver_new(plugin_called("sweep"), 1.0);
  driver_drag(driver, driver_widget(driver, "start")->box, 0.0, 30.0, false);
  assert_false(editor_wants_keyboard(driver->editor));
  const int writes = driver_total_writes(driver);
  FOR_EACH_WIDGET(widget, driver) {
    driver_key(driver, KEY_TAB);
    for (size_t i = 0; i < COUNT_OF(keys); ++i) {
      assert_holds(!editor_input(driver->editor, &keys[i]));
    }
  }
  assert_int_equal(driver_total_writes(driver), writes);
  assert_true(editor_wants_keyboard(driver->editor));
  driver_pointer(driver, (InputEvent){.kind = INPUT_LEAVE});
  assert_false(editor_wants_keyboard(driver->editor));
}

TEST(shift_is_ten_times_finer_and_a_double_click_resets) {
  Driver* const driver = driver_new(plugin_called("limiter"), 2.0);
  const Box dial = widget_body_box(driver_widget(driver, "gain"));
  driver_drag(driver, dial, 0.0, 80.0, false);
  assert_near(driver_value(driver, "gain"), 20.0, 1e-5);
  driver_drag(driver, dial, 0.0, -80.0, true);
  assert_near(driver_value(driver, "gain"), 18.0, 1e-5);
  driver_click(driver, dial);
  assert_near(driver_value(driver, "gain"), 18.0, 1e-5);
  driver_click(driver, dial);
  assert_near(driver_value(driver, "gain"), 0.0, 0.0);
}

TEST(a_run_of_the_wheel_is_one_gesture_and_a_trigger_outlasts_a_long_block) {
  Driver* const driver = driver_new(plugin_called("mastering"), 1.0);
  const Widget* const gain = driver_widget(driver, "gain");
  for (int i = 0; i < 4; ++i) {
    driver_pointer(driver,
                   (InputEvent){INPUT_WHEEL, gain->box.x + 9, gain->box.y + 9, .notches = 1});
    driver_wait(driver, 0.12);
  }
  assert_near(driver->written[gain->control->port], 2.0, 0.0);
  assert_int_equal(driver->touches[gain->control->port], 1);

  const Widget* const reset = driver_widget(driver, "reset");
  driver_click(driver, reset->box);
  driver_wait(driver, 0.2);
  assert_near(driver->written[reset->control->port], 1.0, 0.0);
  driver_wait(driver, 0.2);
  assert_near(driver->written[reset->control->port], 0.0, 0.0);
}

TEST(values_from_the_host_move_the_controls_and_are_never_sent_back) {
  FOR_EACH_PLUGIN(plugin) {
    Driver* const driver = driver_new(plugin, EDITOR_MIN_ZOOM);
    FOR_EACH(value, (double)NAN, HUGE_VAL, -HUGE_VAL, 1e-42) {
      for (const Control* each = plugin->controls; each < plugin->controls + plugin->control_count;
           ++each) {
        driver_set(driver, each->symbol, value);
        const double held =
            isnan(value) ? each->initial : fmin(fmax(value, each->minimum), each->maximum);
        assert_near(driver_value(driver, each->symbol), held,
                    each->kind == CONTROL_NUMBER ? 1e-6 * fabs(held) + 1e-30 : (value == 1e-42));
      }
      editor_set(driver->editor, UINT32_MAX, 1.0f);
      driver_wait(driver, 0.2);
      driver_paint(driver);
    }
    assert_int_equal(driver_total_writes(driver), 0);
  }
}

TEST(controls_with_no_effect_are_dimmed) {
  static const struct {
    const char *plugin, *dimmed, *cause;
    double idle, active;
  } cases[] = {{"chaos", "spread", "voices", 1, 2},     {"chaos", "interval", "voices", 1, 8},
               {"synth", "decay", "sustain", 1, 0.9},   {"synth", "tuning", "wave", 4, 0},
               {"sweep", "restart", "sync", 1, 0},      {"sweep", "period", "beats", 4, 0},
               {"sweep", "offset", "sync", 0, 1},       {"sine", "freq", "beats", 1, 0},
               {"chaos", "freq", "keys", 1, 0},         {"noise", "fade", "keys", 0, 1},
               {"binaural", "fade", "sync", 0, 1},      {"saw", "depth", "modulation", 3, 2},
               {"square", "depth", "modulation", 4, 3}, {"saw", "combine", "modulation", 1, 0},
               {"sequence", "restart", "sync", 1, 0}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    Driver* const driver = driver_new(plugin_called(cases[i].plugin), 1.0);
    for (int is_idle = 0; is_idle < 2; ++is_idle) {
      driver_set(driver, cases[i].cause, is_idle ? cases[i].idle : cases[i].active);
      driver_wait(driver, 0.04);
      assert_int_equal(driver_widget(driver, cases[i].dimmed)->why_idle != NULL, is_idle);
    }
  }
}

TEST(beats_step_through_note_values_and_the_audible_octaves_keep_most_of_a_knob) {
  const Control* const beats = description_control(plugin_called("sine"), "beats");
  static const char* const names[] = {"1/8T", "1/16.", "1/8", "1/4T", "1/8.", "1/4"};
  double value = 0.3;
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    value = control_accept(beats, taper_step(beats, value, 1, false));
    assert_string_equal(reading_of(beats, value).number, names[i]);
  }
  const Control* const freq = description_control(plugin_called("sine"), "freq");
  assert_at_least(taper_position(freq, 20000.0) - taper_position(freq, 20.0), 0.6);
}

TEST(a_generators_editor_fits_a_small_screen) {
  FOR_EACH_PLUGIN(plugin) {
    if (description_control(plugin, "combine")) {
      const Box size = editor_natural_size(driver_new(plugin, 1.0)->editor);
      check_case("%s", plugin->name);
      assert_at_most(size.width, 1000);
      assert_at_most(size.height, 720);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(every_control_of_every_plugin_is_in_its_editor_once_as_lilv_describes_it),
      POOLED(the_pointer_reaches_the_whole_range_of_each_control_within_a_touch),
      POOLED(tab_reaches_each_control_with_a_ring_and_the_arrows_step_through_its_range),
      POOLED(space_and_shortcuts_stay_the_hosts_and_a_drag_takes_no_keyboard),
      POOLED(shift_is_ten_times_finer_and_a_double_click_resets),
      POOLED(a_run_of_the_wheel_is_one_gesture_and_a_trigger_outlasts_a_long_block),
      POOLED(values_from_the_host_move_the_controls_and_are_never_sent_back),
      POOLED(controls_with_no_effect_are_dimmed),
      POOLED(beats_step_through_note_values_and_the_audible_octaves_keep_most_of_a_knob),
      POOLED(a_generators_editor_fits_a_small_screen),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

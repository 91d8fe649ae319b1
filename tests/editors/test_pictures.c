// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the pictures show and do, and how little they draw.

#include "driver.h"
#include "pictures/dynamics.h"
#include "pictures/goertzel.h"
#include "pictures/wave.h"
#include "rig.h"

#include <stdlib.h>
#include <string.h>

static void shake_feed(Driver* driver, Dice* dice) {
  LevelFeed* const feed = pool_array(1, sizeof(*feed));
  level_feed_switch(feed, true, 2, 48000.0);
  for (; feed->count < 20; ++feed->count) {
    const float input = (float)dice_between(dice, 0.0, 3.0);
    const float gain = fminf(1.0f, 0.9f / input);
    feed->slices[feed->count] =
        (Slice){(float)SLICE_SECONDS, {{input, input * gain, gain}, {0.1f, 0.1f * gain, gain}}};
  }
  char message[1024];
  editor_feed(driver->editor, message, level_feed_write(feed, message, sizeof(message)));
}

static void shake_outputs(Driver* driver, Dice* dice) {
  shake_feed(driver, dice);
  const Description* const plugin = driver->plugin;
  for (const Control* each = plugin->controls; each < plugin->controls + plugin->control_count;
       ++each) {
    if (each->is_output) {
      const double lowest = fmax(each->minimum, -30.0);
      driver_set(driver, each->symbol,
                 dice_between(dice, lowest, fmin(each->maximum, lowest + 30.0)));
    }
  }
}

TEST(an_editor_comes_to_rest_after_sound_and_then_draws_nothing) {
  FOR_EACH_PLUGIN(plugin) {
    Dice dice = {1};
    Driver* const driver = driver_new(plugin, 1.0);
    shake_outputs(driver, &dice);
    assert_at_least(driver_paint(driver), 400000);
    driver_wait(driver, 16.0);
    driver_paint(driver);
    for (size_t i = 0; i < plugin->control_count; ++i) { // Hosts repeat themselves
      driver_set(driver, plugin->controls[i].symbol,
                 driver_value(driver, plugin->controls[i].symbol));
    }
    driver_wait(driver, 5.0);
    assert_at_most(driver_paint(driver), 0);
  }
}

/// Of any colour of any pixel, between what was patched together and a fresh drawing.
static int difference_from_fresh(Driver* driver) {
  const Pixels pixels = editor_pixels(driver->editor);
  const size_t size = 4 * (size_t)pixels.width * (size_t)pixels.height;
  const unsigned char* const patched = memcpy(pool_array(size, 1), pixels.bytes, size);
  form_damage_all(&driver->editor->form);
  driver_paint(driver);
  int most = 0;
  for (size_t i = 0; i < size; ++i) {
    const int difference = i % 4 == 3 ? 0 : abs(patched[i] - pixels.bytes[i]);
    most = difference > most ? difference : most;
  }
  return most;
}

TEST(drawing_only_what_changes_leaves_nothing_stale) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    Dice dice = {2};
    Driver* const driver = driver_new(plugin, 1.25);
    if (plugin->file) {
      editor_set_file(driver->editor, file_playing("/a.wav"));
    }
    FOR_EACH_WIDGET(widget, driver) {
      driver_pointer(driver,
                     (InputEvent){INPUT_MOVE, widget->box.x + 20.0, .y = widget->box.y + 20.0});
      driver_key(driver, KEY_TAB);
      driver_paint(driver);
    }
    driver_key(driver, KEY_LEFT);
    driver_key(driver, KEY_PAGE_UP);
    for (int step = 0; step < 12; ++step) {
      shake_outputs(driver, &dice);
      driver_wait(driver, 0.04 * (1 + step % 3));
      driver_paint(driver);
    }
    check_case("%s", plugin->name);
    assert_at_most(difference_from_fresh(driver), 40); // Clipping moves cairo's edges a little
  }
}

TEST(a_handle_follows_the_pointer_and_moves_its_controls) {
  int handles = 0;
  FOR_EACH_PLUGIN(plugin) {
    Driver* const driver = driver_new(plugin, 1.5);
    const Panel* const panel = driver->editor->form.panel;
    Grip before[MAX_GRIPS];
    Grip after[MAX_GRIPS];
    for (size_t i = 0; panel->grips && i < panel->grips(&driver->editor->form.scene, before); ++i) {
      const bool moves_across = before[i].axes[0].rightwards != 0.0;
      const bool moves_up = !moves_across || before[i].axes[1].symbol;
      const Control* const control = description_control(plugin, before[i].axes[0].symbol);
      const int writes = driver->writes[control->port];
      check_case("%s, %s", plugin->name, control->symbol);
      driver_drag(driver, before[i].box, 12.0, -12.0, false);
      panel->grips(&driver->editor->form.scene, after);
      assert_near(after[i].box.x - before[i].box.x, 12.0 * moves_across, 1.0);
      assert_near(after[i].box.y - before[i].box.y, 12.0 * moves_up, 1.0);
      assert_holds(driver->writes[control->port] > writes && !driver->is_touched[control->port]);
      ++handles;
    }
  }
  assert_at_least(handles, 13);
}

TEST(an_envelopes_handle_moves_a_time_as_far_as_the_same_drag_on_its_knob) {
  for (size_t stage = 0; stage < 3; ++stage) {
    Driver* const by_handle = driver_new(plugin_called("synth"), 1.0);
    Driver* const by_knob = driver_new(plugin_called("synth"), 1.0);
    Grip grips[MAX_GRIPS];
    by_handle->editor->form.panel->grips(&by_handle->editor->form.scene, grips);
    const char* const symbol = grips[stage].axes[0].symbol;
    driver_drag(by_handle, grips[stage].box, 37.0, 0.0, false);
    driver_drag(by_knob, widget_body_box(driver_widget(by_knob, symbol)), 37.0, 0.0, false);
    assert_near(driver_value(by_handle, symbol), driver_value(by_knob, symbol), 0.0);
  }
}

/// Plays a quiet tone through the plugin, with its controls as the editor has them.
static double measure(Driver* driver, Rig* rig) {
  const Sound tone = sound_silence(rig_frames(rig, 0.1));
  for (size_t i = 0; i < tone.frames; ++i) {
    tone.left[i] = tone.right[i] = 0.03f * sinf(2.0f * (float)M_PI * (float)(i % 48) / 48.0f);
  }
  for (int step = 0; step < 20; ++step) {
    rig_set(rig, "gain=%g reset=%g unity=%g", driver_value(driver, "gain"),
            driver_value(driver, "reset"), driver_value(driver, "unity"));
    rig_process(rig, tone);
    driver_set(driver, "integrated", (double)*rig_control(rig, "integrated"));
    driver_set(driver, "target_gain", (double)*rig_control(rig, "target_gain"));
    driver_wait(driver, 0.08);
  }
  return driver_value(driver, "integrated");
}

TEST(meet_target_brings_the_real_plugin_to_the_target_also_from_unity_gain) {
  FOR_EACH(unity, 0, 1) {
    Driver* const driver = driver_new(plugin_called("mastering"), 1.0);
    Rig* const rig = rig_new("mastering", 48000, " ");
    const Box button = driver_widget(driver, "Meet target")->box;
    driver_click(driver, button);
    assert_int_equal(driver_total_writes(driver), 0); // Nothing is measured yet
    driver_set(driver, "gain", 5.0);
    driver_set(driver, "unity", unity);
    measure(driver, rig);
    driver_click(driver, button);
    driver_set(driver, "unity", 0.0);
    assert_near(measure(driver, rig), -14.0, 0.2);
  }
}

TEST(the_drawn_cycle_has_a_saws_harmonics_up_to_the_band_limit) {
  Cycle* const cycle = pool_array(1, sizeof(*cycle));
  FOR_EACH(hz, 0.1, 440, 7000) {
    const double frequencies[] = {1.0 / CYCLE_POINTS, 2.0 / CYCLE_POINTS, 5.0 / CYCLE_POINTS};
    double amplitudes[3];
    cycle_render(cycle, WAVE_SAW, (OscillatorSettings){.hz = hz});
    goertzel(cycle->points, CYCLE_POINTS, frequencies, amplitudes, 3);
    check_case("%g Hz", hz);
    assert_near(amplitudes[0], M_2_PI, 1e-3);
    assert_near(amplitudes[1], M_2_PI / 2.0, 1e-3);
    assert_near(amplitudes[2], 5.0 * hz < 18000.0 ? M_2_PI / 5.0 : 0.0, 1e-3);
  }
}

TEST(a_note_of_any_pitch_is_drawn_at_full_size) {
  Cycle* const cycle = pool_array(1, sizeof(*cycle));
  FOR_EACH(hz, 0.01, 20000, 24000, 48000, 96000) {
    cycle_render(cycle, WAVE_SINE, (OscillatorSettings){.hz = hz});
    check_case("%g Hz", hz);
    assert_near(cycle->peak, 1.0, 0.01);
  }
}

TEST(readings_have_their_unit_and_no_idle_digits) {
  assert_string_equal(reading_caption(reading_note(446.0)).text, "A4 +23 cents");
  assert_string_equal(reading_caption(reading_note(135.0)).text, "C#3 " MINUS_SIGN "45 cents");
  assert_string_equal(reading_caption(reading_hz(999.97)).text, "1 kHz");
  assert_string_equal(reading_caption(reading_hz(7.83)).text, "7.83 Hz");
  assert_string_equal(reading_caption(reading_seconds(0.00025)).text, "0.25 ms");
  assert_string_equal(reading_caption(reading_seconds(3599.8)).text, "1:00:00");
  assert_string_equal(reading_caption(reading_level(-0.04, "dB")).text, "0.0 dB");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      POOLED(an_editor_comes_to_rest_after_sound_and_then_draws_nothing),
      POOLED(drawing_only_what_changes_leaves_nothing_stale),
      POOLED(a_handle_follows_the_pointer_and_moves_its_controls),
      POOLED(an_envelopes_handle_moves_a_time_as_far_as_the_same_drag_on_its_knob),
      POOLED(meet_target_brings_the_real_plugin_to_the_target_also_from_unity_gain),
      POOLED(the_drawn_cycle_has_a_saws_harmonics_up_to_the_band_limit),
      POOLED(a_note_of_any_pitch_is_drawn_at_full_size),
      POOLED(readings_have_their_unit_and_no_idle_digits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

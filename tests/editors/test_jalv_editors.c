// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors in jalv.gtk3, on a private X server and JACK graph.

#include "child.h"
#include "desktop.h"
#include "jalv.h"
#include "levels.h"
#include "probe.h"
#include "rig.h"

#include <stdlib.h>

/// AWAIT() counts naps, and a take lasts many. So a wait for a sound counts a minute of takes.
enum { TAKE_FRAMES = 16384, MAX_TAKES = 60 * RATE / TAKE_FRAMES };

typedef struct {
  pid_t process;
  Window window;
  Driver* reference; ///< What the window should show
} Session;

static int enter(void** state) {
  const int failure = host_fixture_enter(state);
  desktop_start();
  desktop_manage();
  graph_open(1024);
  return failure;
}

static int leave(void** state) {
  desktop_stop();
  return server_leave(state);
}

static Session open_session(const Description* plugin, const char* environment,
                            const char* options) {
  char command[256];
  snprintf(command, sizeof(command), "NO_AT_BRIDGE=1 %s jalv.gtk3 --jack-name plugin %s %s",
           environment, options, plugin->uri);
  Session session = {child_start("env", command, "jalv.log"), None, driver_new(plugin, 1.0)};
  xdotool("mousemove 0 0");
  AWAIT((session.window = desktop_find(plugin->title)) != None);
  AWAIT(desktop_has_opened(session.window, session.reference));
  return session;
}

static void close_session(Session session) {
  desktop_close(session.window);
  const int status = child_wait(session.process);
  if (status != 0 || scratch_has_text("jalv.log", "error")) {
    fail_msg("jalv ends with %d, and says: %s", status, shell_run("tail jalv.log").out);
  }
}

TEST(each_editor_opens_and_closes) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    const Session session = open_session(plugin, "", "");
    const Layout* const layout = &session.reference->editor->form.layout;
    AWAIT(desktop_shows(session.window, session.reference, &layout->cards[layout->card_count - 1]));
    close_session(session);
  }
}

static bool sounds(double hz, double level_db) {
  const Take take = probe_record(NULL, TAKE_FRAMES);
  Spectrum spectrum = spectrum_of(take.left, take.frames, RATE);
  const double heard_db = decibels(spectrum_amplitude(&spectrum, hz));
  spectrum_free(&spectrum);
  check_case("%g Hz is at %.3f dB, and should be at %.3f", hz, heard_db, level_db);
  return fabs(heard_db - level_db) < 0.02;
}

static void await_sound(double hz, double level_db) {
  for (int takes = 0; !sounds(hz, level_db); ++takes) {
    assert_at_most(takes, MAX_TAKES);
  }
}

TEST(a_drag_and_a_typed_note_change_the_sound) {
  const Session session = open_session(plugin_called("sine"), "", "");
  graph_patch_stereo("plugin", "recorder");
  await_sound(440.0, -18.0);

  desktop_raise_knob(session.window, session.reference, "level", 60);
  xdotool("mouseup 1");
  assert_at_least(driver_value(session.reference, "level"), -8.0);
  await_sound(440.0, driver_value(session.reference, "level"));

  desktop_point_at(session.window, session.reference,
                   widget_value_box(driver_widget(session.reference, "freq")));
  xdotool("click 1");
  AWAIT(desktop_has_focus(session.window));
  xdotool("key A 5 Return");
  await_sound(880.0, driver_value(session.reference, "level"));
  close_session(session);
}

TEST(a_key_of_the_synth_sounds_until_the_pointer_leaves_it) {
  const Session session = open_session(plugin_called("synth"), "", "-c wave=0");
  graph_patch_stereo("plugin", "recorder");
  Box key = piano_key_box(session.reference->editor->form.layout.piano, 69);
  desktop_point_at(session.window, session.reference, box_cut_bottom(&key, 8.0));
  xdotool("mousedown 1");
  await_sound(440.0, -18.0);
  xdotool("mousemove 0 0");
  for (int takes = 0; sample_peak(probe_record(NULL, TAKE_FRAMES).left, TAKE_FRAMES) > 0.0;
       ++takes) {
    assert_at_most(takes, MAX_TAKES);
  }
  xdotool("mouseup 1");
  close_session(session);
}

static void click_in_bar(Session session, BarPart part) {
  desktop_point_at(session.window, session.reference,
                   bar_layout(&session.reference->editor->form.layout).parts[part]);
  xdotool("click 1");
}

TEST(a_preset_is_loaded_saved_and_undone_in_the_bar_and_jalv_loads_it_too) {
  char home[128];
  snprintf(home, sizeof(home), "HOME=%s", scratch_folder());
  const Session session = open_session(plugin_called("sine"), home, "");
  graph_patch_stereo("plugin", "recorder");
  click_in_bar(session, BAR_NEXT);
  await_sound(1000.0, -18.0);
  click_in_bar(session, BAR_SAVE);
  AWAIT(desktop_has_focus(session.window));
  xdotool("key M y space 1 Return ctrl+z");
  await_sound(440.0, -18.0);
  xdotool("key ctrl+shift+z");
  await_sound(1000.0, -18.0);
  close_session(session);

  const Jalv sine = jalv_start("sine", "-l .lv2/Oscillade_sine_My_1.preset.lv2/preset.ttl");
  graph_patch_stereo("sine", "recorder");
  await_sound(1000.0, -18.0);
  jalv_stop(sine);
}

/// jalv's menu lists them in no fixed order.
static bool shows_a_preset(Session session) {
  const Plugin* const plugin = host_find(rig_host(), session.reference->plugin->uri, &(Error){0});
  bool is_shown = false;
  for (size_t i = 0; i < plugin->preset_count && !is_shown; ++i) {
    const Preset* const preset = &plugin->presets[i];
    const Description* const shown = session.reference->plugin;
    for (size_t j = 0; j < shown->control_count; ++j) { // One preset may set what others omit
      driver_set(session.reference, shown->controls[j].symbol, shown->controls[j].initial);
    }
    for (size_t j = 0; j < preset->value_count; ++j) {
      driver_set(session.reference, preset->values[j].symbol, (double)preset->values[j].value);
    }
    is_shown = desktop_shows(session.window, session.reference,
                             &session.reference->editor->form.layout.picture);
  }
  return is_shown;
}

/// jalv has no automation. Its own ways to move a control are an option and a preset.
TEST(the_hosts_values_move_the_controls) {
  const Session session = open_session(plugin_called("sine"), "", "-c freq=123 -c level=-40");
  Driver* const reference = session.reference;
  driver_set(reference, "freq", 123.0);
  driver_set(reference, "level", -40.0);
  AWAIT(desktop_shows(session.window, reference, &reference->editor->form.layout.whole));

  xdotool("key alt+p");
  AWAIT(desktop_shows_menu());
  xdotool("key End Return");
  AWAIT(shows_a_preset(session));
  close_session(session);
}

TEST(at_gtks_double_scale_the_editor_fills_its_window) {
  const Session session = open_session(plugin_called("saw"), "GDK_SCALE=2", "");
  const Box natural = editor_natural_size(session.reference->editor);
  AWAIT(desktop_size(session.window).width == 2 * (int)natural.width);
  AWAIT(desktop_shows(session.window, session.reference,
                      &session.reference->editor->form.layout.whole));
  close_session(session);
}

TEST(the_binary_exports_one_symbol_and_needs_no_toolkit_and_each_plugin_names_it) {
#define BINARY " lv2/oscillade.lv2/editors.so "
  assert_string_equal(shell_run("nm -D --defined-only" BINARY "| cut -d' ' -f3").out,
                      "lv2ui_descriptor\n");
  assert_string_equal(
      shell_run("objdump -p" BINARY "| awk -F'[ .]+' '/NEEDED.*lib/ {print $3}' | sort | xargs")
          .out,
      "libX11 libc libcairo libfontconfig libm libserd-0 libsord-0\n");
  assert_int_equal(
      strtol(shell_run("for uri in $(lv2ls); do lv2info $uri; done | grep -c 'Binary:.*editors.so'")
                 .out,
             NULL, 10),
      description_count);
}

TEST(without_the_editors_binary_a_plugin_sounds_as_before) {
  shell_expect_success("rm lv2/oscillade.lv2 && cp -R \"$BUNDLE\" lv2 && rm lv2/*/editors.so");
  const Jalv sine = jalv_start("sine", "");
  graph_patch_stereo("sine", "recorder");
  await_sound(440.0, -18.0);
  jalv_stop(sine);
}

#define desktop_test(name) cmocka_unit_test_setup_teardown(name, enter, leave)

int main(int argc, char** argv) {
  const struct CMUnitTest tests[] = {
      desktop_test(each_editor_opens_and_closes),
      desktop_test(a_drag_and_a_typed_note_change_the_sound),
      desktop_test(a_key_of_the_synth_sounds_until_the_pointer_leaves_it),
      desktop_test(a_preset_is_loaded_saved_and_undone_in_the_bar_and_jalv_loads_it_too),
      desktop_test(the_hosts_values_move_the_controls),
      desktop_test(at_gtks_double_scale_the_editor_fills_its_window),
      host_test(the_binary_exports_one_symbol_and_needs_no_toolkit_and_each_plugin_names_it),
      desktop_test(without_the_editors_binary_a_plugin_sounds_as_before),
  };
  cmocka_set_test_filter(argc > 1 ? argv[1] : "*");
  return cmocka_run_group_tests(tests, NULL, NULL);
}

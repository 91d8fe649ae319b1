// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors in Ardour with its windows, on a private X server.

#include "ardour.h"
#include "child.h"
#include "desktop.h"
#include "levels.h"
#include "pictures/dynamics.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define SCENE "../../editors/ardour/editors"
#define SESSION "session/session.ardour"

/// The scene's automation takes the sine's pitch back and forth, so its knob serves as a clock.
enum { LOW_HZ = 300, HIGH_HZ = 470 };

static pid_t ardour;

static void kill_ardour(void) {
  if (ardour) {
    child_stop(ardour, SIGKILL);
  }
  ardour = 0;
}

static int leave(void** state) {
  kill_ardour();
  desktop_stop();
  return server_leave(state);
}

/// The scene prints each plugin's window, which a session then lists as open.
static void open_session(const char* names) {
  shell_write("scene.log", ardour_play_scene(SCENE, names));
  shell_expect_success("windows=$(grep -o '<Window.*>' scene.log | tr -d '\\n') && "
                       "sed -i \"s|</Session>|<Extra><UI>$windows</UI></Extra>&|\" " SESSION " && "
                       "folder=$(echo ardour?) && touch $folder/.a${folder#ardour} "
                       "$folder/.no_memory_warning && "
                       "cp \"$SOURCE_DIR/tests/editors/ardour/config\" $folder");
  desktop_start();
  desktop_manage();
  xdotool("mousemove 0 0");
  unsetenv("MALLOC_PERTURB_"); // Meson sets it, and Ardour then takes minutes to build its windows
  ardour = child_start("ardour", "--no-announcements --no-splash " SESSION, "ardour.log");
}

static Window bring_up(Driver* reference) {
  Window window = None;
  AWAIT((window = desktop_find(reference->plugin->title)) != None);
  AWAIT((desktop_activate(window), desktop_has_opened(window, reference)));
  return window;
}

static void await_pitch(Window window, Driver* reference, double hz) {
  driver_set(reference, "freq", hz);
  AWAIT(desktop_shows(window, reference, &driver_widget(reference, "freq")->box));
}

/// However slow the machine, the transport has then rolled for half a second or more.
static void await_a_whole_step(Window window, Driver* reference) {
  await_pitch(window, reference, LOW_HZ);
  await_pitch(window, reference, HIGH_HZ);
  await_pitch(window, reference, LOW_HZ);
}

/// Ardour puts a new file in the old one's place, and then writes others beside it. It does so in
/// the thread that moves the knobs, so it has finished once they move again.
static void save_session(Window window, Driver* reference) {
  struct stat before;
  struct stat now;
  assert_int_equal(stat(SESSION, &before), 0);
  xdotool("key ctrl+s");
  AWAIT(stat(SESSION, &now) == 0 && now.st_ino != before.st_ino);
  await_a_whole_step(window, reference);
}

static double peak_db_at(Sound sound, double seconds) {
  return decibels(sound_peak(sound_part(sound, (size_t)(seconds * RATE), RATE / 20)));
}

/// A meter parts into a bar for each channel once the editor has asked for the feed and got it.
static void expect_feed(Driver* reference) {
  const Window window = bring_up(reference);
  const struct {
    uint32_t channels;
    float seconds;
    Levels levels[2];
  } silence = {2, (float)SLICE_SECONDS, {{.gain = 1.0f}, {.gain = 1.0f}}};
  editor_feed(reference->editor, &silence, sizeof(silence));
  const Box column = dynamics_column(&reference->editor->form.scene);
  const Box meters = {column.x - 80.0, column.y, 60.0, column.height};
  AWAIT(desktop_shows(window, reference, &meters));
}

TEST(every_editor_opens_and_all_at_once) {
  char names[512] = "";
  FOR_EACH_PLUGIN(plugin) {
    snprintf(names + strlen(names), sizeof(names) - strlen(names), " %s", plugin->name);
  }
  open_session(names);
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    bring_up(driver_new(plugin, 1.0));
  }
  expect_feed(driver_new(plugin_called("limiter"), 1.0));
}

TEST(space_plays_automation_that_moves_a_knob_and_a_drag_is_recorded_and_heard) {
  open_session("sine");
  Driver* const reference = driver_new(plugin_called("sine"), 1.0);
  const Window window = bring_up(reference);
  await_pitch(window, reference, LOW_HZ);

  // The click gives the editor the keyboard, so Space has to pass through it.
  desktop_point_at(window, reference, widget_body_box(driver_widget(reference, "pan")));
  xdotool("click 1");
  AWAIT(desktop_has_focus(window));
  xdotool("key space");
  await_pitch(window, reference, HIGH_HZ);

  desktop_raise_knob(window, reference, "level", 60);
  await_a_whole_step(window, reference);
  xdotool("mouseup 1");
  await_a_whole_step(window, reference);
  save_session(window, reference);
  kill_ardour();

  ardour_reopen_scene(SCENE);
  const Sound bounce = ardour_export("session");
  const Sound sound = sound_part(bounce, 0, bounce.frames - RATE / 4); // Without the witness
  assert_near(peak_db_at(sound, 0.5), -18.0, 0.05);
  assert_near(decibels(sound_peak(sound)), driver_value(reference, "level"), 0.2);
  assert_at_least(driver_value(reference, "level"), -8.0);
}

#define ardour_test(name) cmocka_unit_test_setup_teardown(name, host_fixture_enter, leave)

int main(int argc, char** argv) {
  const struct CMUnitTest tests[] = {
      ardour_test(every_editor_opens_and_all_at_once),
      ardour_test(space_plays_automation_that_moves_a_knob_and_a_drag_is_recorded_and_heard),
  };
  cmocka_set_test_filter(argc > 1 ? argv[1] : "*");
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plugins with files in jalv.gtk3, which is worked by its keys on a screen of the test's own: a
// file is chosen, and the state is saved, moved, and left without the file.

#include "child.h"
#include "jalv.h"
#include "probe.h"
#include "project_file.h"
#include "signals.h"

#include <signal.h>
#include <stdlib.h>

enum { FRAMES = 8192, LONGEST_WAIT = 4 * FRAMES };

#define MOVED "elsewhere/project"

static pid_t start_screen(void) {
  const pid_t screen =
      child_start(NULL, "Xvfb -displayfd 1 -nolisten tcp -screen 0 1280x1024x24", "screen");
  AWAIT(scratch_has_text("screen", "\n"));
  char display[16];
  snprintf(display, sizeof(display), ":%s", shell_run("printf %%s $(grep -x '[0-9]*' screen)").out);
  setenv("DISPLAY", display, true);
  setenv("GSETTINGS_BACKEND", "memory", true);
  setenv("NO_AT_BRIDGE", "1", true);
  return screen;
}

static bool is_shown(const char* title) {
  return shell_run("xdotool search --onlyvisible --name '%s'", title).status == 0;
}

/// With no window manager, the test has to give a window the focus.
static void press_in_window(const char* title, const char* keys) {
  AWAIT(is_shown(title));
  shell_expect_success(
      "xdotool search --onlyvisible --name '%s' windowfocus --sync && xdotool key %s", title, keys);
}

static bool closes_on_return(const char* title) {
  shell_expect_success("xdotool key Return");
  return !is_shown(title);
}

/// The dialog ignores Return until it has looked the path up. One too many goes to the window under
/// the pointer, and there is none in the screen's corner.
static void answer_dialog(const char* title, const char* path) {
  press_in_window(title, "ctrl+l ctrl+a");
  shell_expect_success("xdotool mousemove 1279 1023 type '%s/%s'", scratch_folder(), path);
  AWAIT(closes_on_return(title));
}

static pid_t open_jalv(const char* plugin, const char* project) {
  char command[128];
  snprintf(command, sizeof(command), "jalv.gtk3 -g -x --jack-name=host %s%s",
           project ? "-l " : "urn:oscillade:", project ? project : plugin);
  const pid_t jalv = child_start(NULL, command, "jalv.log");
  AWAIT(graph_has_port("host", "out_r"));
  graph_patch_stereo("player", "host");
  graph_patch_stereo("host", "recorder");
  return jalv;
}

static void close_jalv(pid_t jalv) {
  assert_int_equal(child_stop(jalv, SIGTERM), 0);
  AWAIT(!graph_has_port("host", "out_r"));
}

static void save_as(const char* folder) {
  shell_expect_success("mkdir '%s'", folder);
  press_in_window("^Oscillade", "ctrl+s");
  answer_dialog("Save State", folder);
  char manifest[64];
  snprintf(manifest, sizeof(manifest), "%s/manifest.ttl", folder);
  AWAIT(scratch_has_text(manifest, "state.ttl"));
}

static Sound input_for(const char* plugin) {
  return project_is_sequence(plugin) ? sound_silence(FRAMES) : signal_noise(FRAMES, 0.1, 2);
}

static size_t first_sound(const float* samples, size_t frames) {
  size_t first = 0;
  while (first < frames && samples[first] == 0.0f) {
    ++first;
  }
  return first;
}

/// Plays the input, rolls the transport from 0, and compares from the first sound on.
static double difference_heard(const char* plugin, Sound expected) {
  const Sound input = input_for(plugin);
  jack_transport_stop(probe_client());
  probe_record(NULL, FRAMES);
  jack_transport_locate(probe_client(), 0);
  probe_record(NULL, FRAMES);
  probe_begin(&(Stimulus){input.left, input.right, FRAMES, NULL, 0});
  probe_run(1024);
  jack_transport_start(probe_client());
  probe_run(LONGEST_WAIT);
  const Take take = probe_end();
  const size_t first = first_sound(take.left, take.frames - FRAMES);
  return worse(largest_difference(take.left + first, expected.left, FRAMES),
               largest_difference(take.right + first, expected.right, FRAMES));
}

/// A take may begin before the worker is done, or a new connection is.
static void assert_plays(const char* plugin, Sound expected) {
  double difference = HUGE_VAL;
  for (int tries = 0; tries < 6 && !(difference <= 1e-6); ++tries) {
    difference = difference_heard(plugin, expected);
  }
  assert_at_most(difference, 1e-6);
}

/// Returns how it must sound.
static Sound choose_save_and_move(const char* plugin) {
  project_file_write(plugin);
  const Sound expected = project_file_sound(plugin, input_for(plugin));
  assert_true(expected.left[0] != 0.0f);
  graph_open(256);
  pid_t jalv = open_jalv(plugin, NULL);
  press_in_window("^Oscillade", "shift+Tab space"); // The file's button is the last control
  answer_dialog("Open file", PROJECT_FILE);
  assert_plays(plugin, expected);
  save_as("project");
  close_jalv(jalv);

  shell_expect_success("mkdir elsewhere && mv project " MOVED);
  jalv = open_jalv(plugin, MOVED);
  assert_plays(plugin, expected);
  close_jalv(jalv);
  return expected;
}

TEST(a_sequence_plays_from_a_moved_state_and_without_its_file) {
  const pid_t screen = start_screen();
  const Sound expected = choose_save_and_move("sequence");
  shell_expect_success("rm -r 'my files'");
  pid_t jalv = open_jalv("sequence", MOVED);
  assert_plays("sequence", expected);
  assert_false(scratch_has_text("jalv.log", "missing"));
  save_as("again");
  close_jalv(jalv);

  jalv = open_jalv("sequence", "again");
  assert_plays("sequence", expected);
  close_jalv(jalv);
  child_stop(screen, SIGTERM);
}

TEST(a_response_plays_from_a_moved_state_and_is_named_and_remembered_while_it_is_gone) {
  const pid_t screen = start_screen();
  const Sound expected = choose_save_and_move("convolver");
  shell_expect_success("rm -r 'my files'");
  pid_t jalv = open_jalv("convolver", MOVED);
  assert_true(scratch_has_text("jalv.log", "Café 1.dat: is missing"));
  save_as("again");
  close_jalv(jalv);

  shell_expect_success("rm -r elsewhere");
  project_file_write("convolver");
  jalv = open_jalv("convolver", "again");
  assert_plays("convolver", expected);
  close_jalv(jalv);
  child_stop(screen, SIGTERM);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(a_sequence_plays_from_a_moved_state_and_without_its_file),
      host_test(a_response_plays_from_a_moved_state_and_is_named_and_remembered_while_it_is_gone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

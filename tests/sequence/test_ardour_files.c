// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plugins with files in Ardour's sessions, as those are saved, moved, and left without the file.

#include "ardour.h"
#include "project_file.h"

#include <stdio.h>

#define MOVED "elsewhere/session"

/// Ardour's Lua cannot send a parameter, so the file comes in a preset of the user's.
static void write_preset(const char* plugin) {
  char text[1024];
  snprintf(text, sizeof(text),
           "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
           "<urn:example:preset> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
           "  lv2:appliesTo <urn:oscillade:%s> ;\n"
           "  <http://www.w3.org/2000/01/rdf-schema#label> \"My file\" ;\n"
           "  <http://lv2plug.in/ns/ext/state#state>\n"
           "    [ <urn:oscillade:%s#file> <file://%s/my%%20files/Caf%%C3%%A9%%201.dat> ] .\n",
           plugin, plugin, scratch_folder());
  shell_expect_success("mkdir lv2/preset.lv2");
  shell_write("lv2/preset.lv2/manifest.ttl", text);
}

/// Ardour fades an export in.
static void assert_exports(const char* folder, Sound expected) {
  enum { FIRST = RATE / 10, FRAMES = RATE - FIRST };
  assert_sounds_alike(sound_part(ardour_export(folder), FIRST, FRAMES),
                      sound_part(expected, FIRST, FRAMES), 1e-5);
}

/// Returns how it must sound.
static Sound save_and_move(const char* plugin) {
  project_file_write(plugin);
  const Sound sweep = rig_record(rig_new("sweep", RATE, "start=100 end=10000 period=2"), RATE);
  const Sound expected = project_file_sound(plugin, sweep);
  write_preset(plugin);
  ardour_play_scene("file", plugin);
  shell_expect_success("rm -r lv2/preset.lv2 && mkdir elsewhere && mv session " MOVED);
  assert_exports(MOVED, expected);
  return expected;
}

TEST(a_sequence_plays_in_a_moved_session_and_without_its_file) {
  const Sound expected = save_and_move("sequence");
  shell_expect_success("rm -r 'my files'");
  ardour_save_again(MOVED, NULL);
  assert_exports(MOVED, expected);
}

TEST(a_response_plays_in_a_moved_session_and_is_named_and_remembered_while_it_is_gone) {
  const Sound expected = save_and_move("convolver");
  shell_expect_success("rm -r 'my files'");
  for (int opening = 0; opening < 2; ++opening) {
    ardour_save_again(MOVED, "Café 1.dat: is missing");
  }
  project_file_write("convolver");
  assert_exports(MOVED, expected);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(a_sequence_plays_in_a_moved_session_and_without_its_file),
      host_test(a_response_plays_in_a_moved_session_and_is_named_and_remembered_while_it_is_gone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plugins with files in Ardour's sessions, as those are saved, moved, and left without the file.

#include "ardour.h"
#include "levels.h"
#include "project_file.h"

#include <stdio.h>
#include <string.h>

#define MOVED "elsewhere/session"
#define MISSING "Café 1.dat: is missing"

/// Ardour's Lua cannot send a parameter, so the file comes in a preset of the user's.
static void write_preset(const char* plugin, const char* folder) {
  char text[1024];
  snprintf(text, sizeof(text),
           "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
           "<urn:example:%s> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
           "  lv2:appliesTo <urn:oscillade:%s> ;\n"
           "  <http://www.w3.org/2000/01/rdf-schema#label> \"My file\" ;\n"
           "  <http://lv2plug.in/ns/ext/state#state>\n"
           "    [ <urn:oscillade:%s#file> <file://%s/%smy%%20files/Caf%%C3%%A9%%201.dat> ] .\n",
           plugin, plugin, plugin, scratch_folder(), folder);
  shell_write("preset.ttl", text);
  shell_expect_success("mkdir -p lv2/preset.lv2 && cat preset.ttl >>lv2/preset.lv2/manifest.ttl");
}

/// Ardour fades an export in.
static void assert_bounce(Sound bounce, Sound expected) {
  enum { FIRST = RATE / 10, FRAMES = RATE - FIRST };
  assert_sounds_alike(sound_part(bounce, FIRST, FRAMES), sound_part(expected, FIRST, FRAMES), 1e-5);
}

static Sound sweep(void) {
  return rig_record(rig_new("sweep", RATE, "start=100 end=10000 period=2"), RATE);
}

/// Returns how it must sound.
static Sound save_and_move(const char* plugin) {
  project_file_write(plugin);
  const Sound expected = project_file_sound(plugin, sweep());
  write_preset(plugin, "");
  ardour_play_scene("file", plugin);
  shell_expect_success("rm -r lv2/preset.lv2 && mkdir elsewhere && mv session " MOVED);
  assert_bounce(ardour_export(MOVED), expected);
  return expected;
}

TEST(a_sequence_plays_in_a_moved_session_and_without_its_file) {
  const Sound expected = save_and_move("sequence");
  shell_expect_success("rm -r 'my files'");
  ardour_save_again(MOVED, NULL);
  assert_bounce(ardour_export(MOVED), expected);
}

TEST(a_response_plays_in_a_moved_session_and_is_named_mute_and_remembered_while_it_is_gone) {
  const Sound expected = save_and_move("convolver");
  shell_expect_success("rm -r 'my files'");
  for (int opening = 0; opening < 2; ++opening) {
    ardour_save_again(MOVED, MISSING);
  }
  assert_bounce(ardour_export_despite(MOVED, MISSING), sweep());
  project_file_write("convolver");
  assert_bounce(ardour_export(MOVED), expected);
}

/// Each plugin of the scene sounds for a second. Its edges hold its neighbours' fades.
static Sound turn_of(Sound bounce, size_t index) {
  return sound_part(bounce, index * RATE + RATE / 4, RATE / 2);
}

static bool takes_file(const char* plugin) {
  return project_is_sequence(plugin) || strcmp(plugin, "convolver") == 0;
}

TEST(a_session_of_every_plugin_with_files_bounces_the_same_when_saved_and_opened_again) {
  char names[512] = "";
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    snprintf(names + strlen(names), sizeof(names) - strlen(names), " %s", name);
  }
  ardour_play_scene("release", names);
  const Sound without_files = ardour_export("session");

  project_file_write("convolver");
  shell_expect_success("mkdir responses && mv 'my files' responses");
  write_preset("convolver", "responses/");
  project_file_write("sequence");
  write_preset("sequence", "");
  ardour_play_scene("every_file", names);
  shell_expect_success("rm -r lv2/preset.lv2");
  const Sound first = ardour_export("session");
  ardour_save_again("session", NULL);
  const Sound second = ardour_export("session");

  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    check_case("%s", name);
    const Sound turn = turn_of(first, i);
    assert_at_least(sound_peak(turn), 0.01);
    assert_sounds_alike(turn_of(second, i), turn, 1e-5);
    if (takes_file(name)) {
      const Sound without = turn_of(without_files, i);
      assert_at_least(largest_difference(without.left, turn.left, turn.frames), 0.01);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      host_test(a_sequence_plays_in_a_moved_session_and_without_its_file),
      host_test(
          a_response_plays_in_a_moved_session_and_is_named_mute_and_remembered_while_it_is_gone),
      host_test(a_session_of_every_plugin_with_files_bounces_the_same_when_saved_and_opened_again),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

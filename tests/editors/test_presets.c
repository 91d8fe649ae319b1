// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The editors and lilv agree on every preset, whichever of them saved it.

#include "bar_driver.h"
#include "base/hash.h"
#include "child.h"
#include "lilv_peer.h"
#include "presets/storage.h"
#include "shell.h"

#include <lv2/presets/presets.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static const char sequence[] = "# \"\"\"caf\xC3\xA9\\\r\nalpha: 200+10/20\nNOW alpha\n";
static const char latin_sequence[] = "# caf\xE9\nalpha: 300+10/20\nNOW alpha\n";

static void assert_same_settings(const Driver* a, const Driver* b) {
  for (size_t i = 0; i < a->plugin->control_count; ++i) {
    assert_holds(a->editor->form.scene.values[i] == b->editor->form.scene.values[i]);
  }
}

static void scramble(Driver* driver, double seed) {
  for (size_t i = 0; i < driver->plugin->control_count; ++i) {
    const Control* const control = &driver->plugin->controls[i];
    const double share = pow(fmod(seed + 0.618034 * (double)i, 1.0), 3.0);
    if (control_is_setting(control)) {
      driver_set(driver, control->symbol,
                 control->minimum + share * (control->maximum - control->minimum));
    }
  }
}

TEST(every_factory_preset_does_what_it_does_in_a_host_and_is_one_step) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    const Plugin* const hosted = host_find(rig_host(), plugin->uri, &(Error){0});
    Driver* const driver = driver_new(plugin, 1.0);
    Driver* const reference = driver_new(plugin, 1.0);
    assert_int_equal(driver->editor->bar.session.library.count, hosted->preset_count + 1);
    for (const Preset* each = hosted->presets; each < hosted->presets + hosted->preset_count;
         ++each) {
      scramble(driver, 0.3);
      scramble(reference, 0.3);
      bar_load(driver, each->label);
      for (size_t i = 0; i < each->value_count; ++i) {
        driver_set(reference, each->values[i].symbol, (double)each->values[i].value);
      }
      assert_same_settings(driver, reference);
      assert_holds(*each->file_text ? scratch_has_text(driver->file_sent, each->file_text)
                                    : !*driver->file_sent);
      assert_string_equal(bar_name(driver), each->label);
      bar_undo(driver, UNDO);
      scramble(reference, 0.3);
      assert_same_settings(driver, reference);
      assert_string_equal(driver->file_sent, "");
    }
  }
}

TEST(saved_values_come_back_exactly_in_lilv_and_in_another_editor) {
  FOR_EACH_PLUGIN(plugin) {
    POOL_SCOPE;
    Driver* const driver = driver_new(plugin, 1.0);
    Driver* const other = driver_new(plugin, 1.0);
    scramble(driver, 0.71);
    bar_save(driver, plugin->name);
    assert_string_equal(bar_name(driver), plugin->name);
    Driver* const reopened = as_lilv_loads(plugin, plugin->name);
    assert_same_settings(reopened, driver);
    AWAIT(strcmp(bar_name(reopened), plugin->name) == 0);
    bar_load(other, plugin->name);
    assert_same_settings(other, driver);
  }
}

TEST(a_preset_from_an_older_release_puts_the_newer_controls_at_their_defaults) {
  bar_write_preset("old", "synth", "Old", "attack", 50.0);
  Driver* const driver = driver_new(plugin_called("synth"), 1.0);
  Driver* const reference = driver_new(driver->plugin, 1.0);
  scramble(driver, 0.3);
  driver_set(driver, "pan", 0.5);
  bar_load(driver, "Old");
  driver_set(reference, "attack", 50.0);
  driver_set(reference, "pan", 0.5); // Routing stays, as with the factory's presets
  assert_same_settings(driver, reference);
  assert_string_equal(bar_name(driver), "Old");
  driver_set(driver, "unison", 3.0);
  assert_string_equal(bar_name(driver), "Old *");
}

TEST(a_save_that_runs_out_of_room_changes_nothing) {
  Driver* const driver = driver_new(plugin_called("sine"), 1.0);
  bar_save(driver, "Warm");
  const char* const list = "find .lv2 | sort; cat .lv2/*/*";
  char* const before = pool_keep(strdup(shell_run("%s", list).out), free);
  driver_set(driver, "freq", 100.0);
  struct rlimit limit;
  getrlimit(RLIMIT_FSIZE, &limit);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){400, limit.rlim_max});
  bar_save(driver, "Cold");
  const bool has_complained = strstr(driver->editor->form.error, "no room") != NULL;
  driver_key(driver, KEY_ESCAPE);
  bar_save(driver, "Warm");
  bar_click_in_save_sheet(driver, SAVE_REPLACE);
  setrlimit(RLIMIT_FSIZE, &limit);
  assert_true(has_complained && strstr(driver->editor->form.error, "no room"));
  assert_string_equal(shell_run("%s", list).out, before);
}

TEST(a_sequence_goes_from_an_editor_through_lilv_and_back_without_its_file) {
  const char* const texts[] = {sequence, latin_sequence};
  for (size_t i = 0; i < COUNT_OF(texts); ++i) {
    const StoragePath path = path_join(scratch_folder(), "50% \"calm\" #1.sbg");
    scratch_write(path.text, texts[i], strlen(texts[i]));
    Driver* const driver = driver_new(plugin_called("sequence"), 1.0);
    FileStatus status = *file_playing(path.text);
    status.summary.content_hash = (uint32_t)hash_bytes("an earlier text", 15);
    Driver* const outdated = driver_new(driver->plugin, 1.0);
    editor_set_file(outdated->editor, &status);
    bar_save(outdated, "Mine");
    shell_expect_success("! grep -rs Mine .lv2");

    status.summary.content_hash = (uint32_t)hash_bytes(texts[i], strlen(texts[i]));
    editor_set_file(driver->editor, &status);
    bar_save(driver, "Mine");
    assert_string_equal(bar_name(driver), "Mine");
    remove(path.text);

    Rig* const rig = rig_new("sequence", 48000.0, "level=-7 enabled=0");
    const FoundPresets found = lilv_finds("Mine");
    lilv_state_restore(found.named, instance_lilv(rig->instance), NULL, NULL, 0, NULL);
    save_in_lilv(rig, found.world, "Theirs");
    Driver* const other = driver_new(driver->plugin, 1.0);
    bar_load(other, "Theirs");
    shell_expect_success(
        "unset LV2_PATH && oscillade render -t 1 -o a.wav sequence preset=theirs enabled=1 && "
        "oscillade render -t 1 -o b.wav sequence level=-7 file='%s' && cmp a.wav b.wav && rm ?.wav",
        other->file_sent);
    assert_true(driver_value(other, "level") == -7.0 && driver_value(other, "enabled") == 1.0);
    assert_string_equal(pool_keep(scratch_read(other->file_sent).bytes, free), texts[i]);
    assert_string_equal(name_in_path(other->file_sent), name_in_path(path.text));

    driver_set(other, "level", -9.0);
    bar_save(other, "Theirs");
    bar_click_in_save_sheet(other, SAVE_REPLACE);
    assert_true(driver_value(as_lilv_loads(driver->plugin, "Theirs"), "level") == -9.0);
    shell_expect_success("rm -r .lv2");
  }
}

TEST(a_damaged_or_shared_file_is_left_alone) {
#define HEAD(uri)                                                                                  \
  "<" uri "> a <" LV2_PRESETS__Preset "> ; <" LV2_CORE__appliesTo                                  \
  "> <urn:oscillade:sine> ; <" LILV_NS_RDFS "label> \"" uri "\" ; <" LILV_NS_RDFS "seeAlso> "
  static const char manifest[] =
      HEAD("cut") "<cut.ttl> .\n" HEAD("one") "<manifest.ttl> .\n" HEAD("two") "<manifest.ttl> .\n";
  shell_expect_success(
      "mkdir -p .lv2/a.lv2 .lv2/empty.lv2 && echo '<cut> <b' > .lv2/a.lv2/cut.ttl");
  scratch_write(".lv2/a.lv2/manifest.ttl", manifest, strlen(manifest));
  Driver* const driver = driver_new(plugin_called("sine"), 1.0);
  assert_string_equal(bar_name(driver), "Default");
  bar_load(driver, "cut");
  assert_non_null(strstr(driver->editor->form.error, "damaged"));
  bar_save(driver, "one");
  bar_click_in_save_sheet(driver, SAVE_REPLACE);
  assert_true(scratch_has_text(".lv2/a.lv2/manifest.ttl", manifest));
}

TEST(the_command_lists_and_plays_what_an_editor_saved) {
  Driver* const driver = driver_new(plugin_called("sequence"), 1.0);
  const StoragePath path = path_join(scratch_folder(), "a.sbg");
  scratch_write(path.text, sequence, strlen(sequence));
  editor_set_file(driver->editor, file_playing(path.text));
  driver_set(driver, "level", -7.0);
  bar_save(driver, "My own");
  shell_expect_success("oscillade render -o a.wav -t 1 sequence file=a.sbg level=-7 && rm a.sbg && "
                       "unset LV2_PATH && oscillade info sequence | grep -i my.own && "
                       "oscillade render -o b.wav -t 1 sequence preset=my-own && cmp a.wav b.wav");
}

TEST(a_response_is_found_by_the_command_and_by_another_editor) {
  const Description* const plugin = plugin_called("convolver");
  if (!plugin) {
    skip();
  }
  shell_expect_success("oscillade render -o '50%% h\u00E4ll #1.wav' -t 0.1 noise");
  const StoragePath path = path_join(scratch_folder(), "50% h\u00E4ll #1.wav");
  Driver* const driver = driver_new(plugin, 1.0);
  editor_set_file(driver->editor, file_playing(path.text));
  bar_save(driver, "Mine");
  Driver* const other = driver_new(plugin, 1.0);
  bar_load(other, "Mine");
  assert_string_equal(other->file_sent, path.text);
  shell_expect_success(
      "unset LV2_PATH && oscillade render -o a.wav -t 1 saw convolver preset=mine && "
      "oscillade render -o b.wav -t 1 saw convolver file='%s' && cmp a.wav b.wav",
      path.text);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      home_test(every_factory_preset_does_what_it_does_in_a_host_and_is_one_step),
      home_test(saved_values_come_back_exactly_in_lilv_and_in_another_editor),
      home_test(a_preset_from_an_older_release_puts_the_newer_controls_at_their_defaults),
      home_test(a_save_that_runs_out_of_room_changes_nothing),
      home_test(a_sequence_goes_from_an_editor_through_lilv_and_back_without_its_file),
      home_test(the_command_lists_and_plays_what_an_editor_saved),
      home_test(a_response_is_found_by_the_command_and_by_another_editor),
      home_test(a_damaged_or_shared_file_is_left_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

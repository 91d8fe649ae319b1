// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ardour without its windows. A scene in ardour/ builds a session, and the tests measure its
// bounce.

#include "levels.h"
#include "rig.h"
#include "workshop.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_any(const char* line, const char* const* texts, size_t count) {
  while (count > 0 && !strstr(line, texts[count - 1])) {
    --count;
  }
  return count > 0;
}

static bool is_complaint(const char* line) {
  static const char* const signs[] = {"[WARNING]",  "[ERROR]",       "[FATAL]",
                                      "Error:",     "lilv",          "LV2",
                                      "Oscillade ", "urn:oscillade", "oscillade."};
  // Ardour says the first whatever it loads. It says the second of the empty automation that it has
  // itself saved for any plugin's pprops:notAutomatic port.
  static const char* const its_own[] = {"No synth for midi-audition",
                                        "for non-automatable parameter"};
  return has_any(line, signs, COUNT_OF(signs)) && !has_any(line, its_own, COUNT_OF(its_own));
}

static void assert_no_complaint(const char* log) {
  char* const text = pool_keep(strdup(log), free);
  for (const char* line = strtok(text, "\r\n"); line; line = strtok(NULL, "\r\n")) {
    if (is_complaint(line)) {
      fail_msg("Ardour says: %s", line);
    }
  }
}

// Ardour's programs and its settings folder have its major version in their names.
#define PROLOGUE                                                                                   \
  "scenes=\"$SOURCE_DIR/tests/hosts/ardour\"\n"                                                    \
  "for n in 7 8 9; do command -v ardour$n-lua >/dev/null && break; done\n"

// On a busy machine Ardour 7 races with itself, also in a session with no plugin of ours. It may
// wait for ever for its own disk thread. Up to one export in two is silent, witness track and
// all, or crashes as it frees its export graph. Those failures alone earn another try.
enum { TRIES = 12, STATUS_TIMED_OUT = 124, STATUS_ABORTED = 134, STATUS_SEGFAULT = 139 };

static Outcome run_ardour(const char* preparation, const char* command) {
  Outcome outcome = {.status = STATUS_TIMED_OUT};
  for (int i = 0; i < TRIES && outcome.status == STATUS_TIMED_OUT; ++i) {
    outcome = shell_run(PROLOGUE "%s && timeout 40 ardour$n-%s 2>&1", preparation, command);
  }
  assert_no_complaint(outcome.out);
  return outcome;
}

static const char* play_scene(const char* scene, const char* plugin) {
  char command[256];
  snprintf(command, sizeof(command), "lua \"$scenes/studio.lua\" \"$scenes/%s.lua\" \"$PWD\" %s",
           scene, plugin);
  const Outcome outcome =
      run_ardour("rm -rf session ardour$n && cp -R \"$scenes/settings\" ardour$n", command);
  if (outcome.status != 0 || !strstr(outcome.out, "The scene is saved.")) {
    fail_msg("Ardour ended with status %d: %s", outcome.status, outcome.out);
  }
  return outcome.out;
}

static Sound bounce(const char* scene) {
  play_scene(scene, "");
  Outcome outcome = {0};
  for (int i = 0; i < TRIES; ++i) {
    outcome =
        run_ardour("rm -f bounce.wav", "export -b float -o bounce.wav \"$PWD/session\" session");
    if (outcome.status != STATUS_ABORTED && outcome.status != STATUS_SEGFAULT) {
      assert_int_equal(outcome.status, 0);
      const Sound sound = wav_read("bounce.wav");
      if (sound_peak(sound) > 0.0) {
        return sound;
      }
    }
  }
  fail_msg("Ardour exported no sound: %s", outcome.out);
  return (Sound){0};
}

static Sound between(Sound sound, double from_seconds, double to_seconds) {
  return sound_part(sound, (size_t)(from_seconds * RATE),
                    (size_t)((to_seconds - from_seconds) * RATE));
}

static void assert_tone_in_both(Sound sound, double hz, double level_db) {
  assert_pure_tone(sound.left, sound.frames, hz, level_db);
  assert_pure_tone(sound.right, sound.frames, hz, level_db);
}

TEST(every_plugin_loads_on_its_tracks_and_keeps_its_settings_in_a_saved_project) {
  const char* name = NULL;
  for (size_t i = 0; (name = host_own_name(rig_host(), i)); ++i) {
    const char* const log = play_scene("every_plugin", name);
    const bool is_instrument = host_find(rig_host(), name, &(Error){0})->midi_in;
    assert_true((strstr(log, " MIDI\n") != NULL) == is_instrument);
    assert_true((strstr(log, " mono\n") && strstr(log, " stereo\n")) == !is_instrument);
  }
}

TEST(a_preset_loads_and_is_heard) {
  assert_tone_in_both(between(bounce("preset"), 0.25, 1.0), 1000.0, -20.0);
}

TEST(automation_of_pitch_level_and_bypass_is_in_the_bounce_without_a_click) {
  const Sound sound = bounce("automation");
  assert_tone_in_both(between(sound, 0.1, 0.45), 300.0, -6.0);
  assert_tone_in_both(between(sound, 1.1, 1.45), 470.0, -6.0);
  assert_tone_in_both(between(sound, 1.6, 2.2), 470.0, -30.0);
  assert_at_most(sound_peak(between(sound, 2.3, 2.5)), 0.0);

  // Nothing bends more sharply than the loudest and highest tone does, give or take a ramp's
  // corner.
  const Sound heard = between(sound, 0.1, 2.5);
  float* const slope = pool_array(heard.frames, sizeof(float));
  for (size_t i = 1; i < heard.frames; ++i) {
    slope[i - 1] = heard.left[i] - heard.left[i - 1];
  }
  const double step = 2.0 * M_PI * 470.0 / RATE;
  assert_at_most(steepest_step(slope, heard.frames), 1.3 * amplitude_of(-6.0) * step * step);
}

TEST(the_limiters_latency_is_compensated_and_the_sweep_follows_the_transport) {
  const Sound sound = between(bounce("latency"), 0.1, 1.0);
  assert_at_most(largest_difference(sound.left, sound.right, sound.frames), 1e-6);
  const Sound alone = rig_record(rig_new("sweep", RATE, "start=100 end=10000 period=2"), RATE);
  assert_sounds_alike(sound, between(alone, 0.1, 1.0), 1e-5);
}

TEST(the_synth_plays_a_note_on_a_midi_track) {
  const Sound sound = bounce("instrument");
  assert_at_most(sound_peak(between(sound, 0.0, 0.25)), 0.0);
  assert_tone_in_both(between(sound, 0.3, 0.95), 440.0, -18.0);
  assert_at_most(decibels(sound_peak(between(sound, 1.1, 1.5))), -120.0);
}

TEST(a_slow_fade_has_no_zipper_noise_with_a_buffer_of_1024) {
  const Sound sound = between(bounce("swing"), 0.2, 3.0);
  for (int side = 0; side < 2; ++side) {
    const float* const samples = side ? sound.right : sound.left;
    const double side_bands =
        spectrum_side_bands(rig_spectrum(&(Rig){.rate = RATE}, samples, 1 << 17), 1000.0, 18.0);
    print_message("# side bands: %.1f dB\n", side_bands);
    assert_at_least(sample_peak(samples, sound.frames), amplitude_of(-6.1));
    assert_at_most(side_bands, -66.0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      workshop_test(every_plugin_loads_on_its_tracks_and_keeps_its_settings_in_a_saved_project),
      workshop_test(a_preset_loads_and_is_heard),
      workshop_test(automation_of_pitch_level_and_bypass_is_in_the_bounce_without_a_click),
      workshop_test(the_limiters_latency_is_compensated_and_the_sweep_follows_the_transport),
      workshop_test(the_synth_plays_a_note_on_a_midi_track),
      workshop_test(a_slow_fade_has_no_zipper_noise_with_a_buffer_of_1024),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

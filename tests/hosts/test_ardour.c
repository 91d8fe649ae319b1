// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ardour without its windows. A scene in ardour/ builds a session, and the tests measure its
// bounce.

#include "ardour.h"
#include "levels.h"
#include "rig.h"

#include <string.h>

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
    ardour_play_scene("every_plugin", name);
    const char* const log = ardour_reopen_scene("every_plugin");
    const Plugin* const plugin = host_find(rig_host(), name, &(Error){0});
    const bool is_instrument = plugin->is_instrument;
    assert_true((strstr(log, " MIDI\n") != NULL) == is_instrument);
    assert_true((strstr(log, " mono\n") && strstr(log, " stereo\n")) == !is_instrument);
  }
}

TEST(a_preset_loads_and_is_heard) {
  assert_tone_in_both(between(ardour_bounce("preset"), 0.25, 1.0), 1000.0, -20.0);
}

TEST(automation_of_pitch_level_and_bypass_is_in_the_bounce_without_a_click) {
  const Sound sound = ardour_bounce("automation");
  assert_tone_in_both(between(sound, 0.1, 0.45), 300.0, -6.0);
  assert_tone_in_both(between(sound, 1.1, 1.45), 470.0, -6.0);
  assert_tone_in_both(between(sound, 1.6, 2.2), 470.0, -30.0);
  assert_at_most(sound_peak(between(sound, 2.3, 2.5)), 0.0);

  // Nothing bends more sharply than the loudest and highest tone does, plus the corner of the
  // level's ramp of 10 ms.
  const Sound heard = between(sound, 0.1, 2.5);
  float* const slope = pool_array(heard.frames, sizeof(float));
  for (size_t i = 1; i < heard.frames; ++i) {
    slope[i - 1] = heard.left[i] - heard.left[i - 1];
  }
  const double step = 2.0 * M_PI * 470.0 / RATE;
  const double corner = (amplitude_of(-6.0) - amplitude_of(-30.0)) / (0.01 * RATE);
  assert_at_most(steepest_step(slope, heard.frames), amplitude_of(-6.0) * step * step + corner);
}

TEST(the_limiters_latency_is_compensated_and_the_sweep_follows_the_transport) {
  const Sound sound = between(ardour_bounce("latency"), 0.1, 1.0);
  assert_at_most(largest_difference(sound.left, sound.right, sound.frames), 1e-6);
  const Sound alone = rig_record(rig_new("sweep", RATE, "start=100 end=10000 period=2"), RATE);
  assert_sounds_alike(sound, between(alone, 0.1, 1.0), 1e-5);
}

TEST(a_loud_centre_turns_a_whole_5_1_bus_down_and_each_channel_keeps_its_place) {
  const Sound sound = between(ardour_bounce("surround"), 0.3, 1.0);
  const Spectrum* const spectrum = rig_spectrum(&(Rig){.rate = RATE}, sound.left, sound.frames);
  const double gain = amplitude_of(-1.0) / 2.0;
  for (int n = 1; n <= 6; ++n) {
    const double expected = gain * (n == 3 ? 2.0 : n / 10.0) * n / 8.0;
    assert_near(decibels(spectrum_amplitude(spectrum, 300.0 * n)), decibels(expected), 0.02);
  }
}

TEST(the_synth_plays_a_note_on_a_midi_track) {
  const Sound sound = ardour_bounce("instrument");
  assert_at_most(sound_peak(between(sound, 0.0, 0.25)), 0.0);
  assert_tone_in_both(between(sound, 0.3, 0.95), 440.0, -18.0);
  assert_at_most(decibels(sound_peak(between(sound, 1.1, 1.5))), -120.0);
}

TEST(a_midi_track_plays_chaos) {
  const Sound sound = ardour_bounce("played_chaos");
  const Sound note = between(sound, 0.3, 0.95);
  const Spectrum* const spectrum = rig_spectrum(&(Rig){.rate = RATE}, note.right, note.frames);
  assert_at_most(sound_peak(between(sound, 0.0, 0.25)), 0.0);
  assert_near(spectrum_pitch(spectrum, 50.0, 2000.0), 440.0, 3.0);
  assert_at_least(decibels(sound_rms(note)), -30.0);
  assert_at_most(sound_peak(between(sound, 1.1, 1.5)), 0.0);
}

TEST(a_wave_with_beats_is_on_the_bars_of_a_changing_tempo) {
  const Sound sound = ardour_bounce("tempo");
  for (size_t i = RATE / 10; i < (size_t)4 * RATE; ++i) {
    const double seconds = (double)i / RATE;
    const double beat = seconds < 2.0 ? 2.0 * seconds : 4.0 + 1.5 * (seconds - 2.0);
    const double a_frame = 2.0 * M_PI * 4.0 / RATE;
    const bool is_changing = seconds >= 2.0 && seconds < 2.05;
    assert_near(sound.left[i], 0.5 * sin(4.0 * M_PI * beat), is_changing ? 0.05 : 0.5 * a_frame);
  }
}

TEST(two_exports_in_one_run_are_the_same_with_sync_or_a_seed) {
  Sound exports[2];
  ardour_export_twice("export_twice", exports);
  assert_at_least(decibels(sound_rms(between(exports[0], 0.1, 0.9))), -25.0);
  assert_at_most(sound_difference(exports[1], exports[0]), 0.0);
}

TEST(a_slow_fade_has_no_zipper_noise_with_a_buffer_of_1024) {
  const Sound sound = between(ardour_bounce("swing"), 0.2, 3.0);
  for (int side = 0; side < 2; ++side) {
    const float* const samples = side ? sound.right : sound.left;
    const double side_bands =
        spectrum_side_bands(rig_spectrum(&(Rig){.rate = RATE}, samples, 1 << 17), 1000.0, 18.0);
    print_message("# side bands: %.1f dB\n", side_bands);
    assert_at_least(sample_peak(samples, sound.frames), amplitude_of(-6.1));
    assert_at_most(side_bands, -66.0);
  }
}

int main(int argc, char** argv) {
  cmocka_set_test_filter(argc > 1 ? argv[1] : NULL);
  const struct CMUnitTest tests[] = {
      host_test(every_plugin_loads_on_its_tracks_and_keeps_its_settings_in_a_saved_project),
      host_test(a_preset_loads_and_is_heard),
      host_test(automation_of_pitch_level_and_bypass_is_in_the_bounce_without_a_click),
      host_test(the_limiters_latency_is_compensated_and_the_sweep_follows_the_transport),
      host_test(a_loud_centre_turns_a_whole_5_1_bus_down_and_each_channel_keeps_its_place),
      host_test(the_synth_plays_a_note_on_a_midi_track),
      host_test(a_midi_track_plays_chaos),
      host_test(a_wave_with_beats_is_on_the_bars_of_a_changing_tempo),
      host_test(two_exports_in_one_run_are_the_same_with_sync_or_a_seed),
      host_test(a_slow_fade_has_no_zipper_noise_with_a_buffer_of_1024),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a chain sounds like: settings, automation, melodies, files, and other people's plugins.

#include "levels.h"
#include "shell.h"
#include "spectrum.h"

enum { RATE = 48000, GRID_FRAMES = 64 };

/// The mean frequency around `time_s`, from the first and last of ten upward zero crossings.
static double pitch_at(const float* x, double time_s, double* centre_s) {
  double crossings[10];
  size_t count = 0;
  for (size_t i = (size_t)(time_s * RATE); count < COUNT_OF(crossings); ++i) {
    if (x[i] < 0.0f && x[i + 1] >= 0.0f) {
      crossings[count++] = ((double)i + (double)(x[i] / (x[i] - x[i + 1]))) / RATE;
    }
  }
  *centre_s = (crossings[0] + crossings[9]) / 2.0;
  return 9.0 / (crossings[9] - crossings[0]);
}

TEST(a_note_name_and_amp_set_pitch_and_peak) {
  const Sound sound = shell_render("-t 1 sine freq=A2 amp=0.2");
  Spectrum spectrum = spectrum_of(sound.right, sound.frames, RATE);
  assert_near(spectrum_pitch(&spectrum, 20.0, 20000.0), 110.0, 1e-3);
  assert_near(spectrum_amplitude(&spectrum, 110.0), 0.2, 1e-5);
  spectrum_free(&spectrum);
  assert_near(sample_peak(shell_render("-t 0.1 sine amp=0").left, RATE / 10), 0.0, 0.0);
}

TEST(amp_is_the_peak_of_uniform_white_noise) {
  const Sound sound = shell_render("-t 2 noise amp=0.5");
  assert_between(sample_peak(sound.left, sound.frames), 0.499, 0.50001);
}

TEST(amp_sets_the_port_that_declares_itself_the_level_whatever_its_name) {
  assert_near(shell_render("-t 0.01 --block 100 urn:mock:square amp=0.1").left[100], 400.0, 1e-3);
  shell_expect_refusal("render -t 0.01 -o out.wav urn:mock:delay amp=0.1", STATUS_USAGE,
                       "no setting is called 'amp'");
}

TEST(the_last_setting_wins_and_any_beats_a_preset) {
  assert_near(shell_render("-t 0.01 urn:mock:probe preset='lucky NUMBER'").left[0], 7.0, 0.0);
  assert_near(shell_render("-t 0.01 urn:mock:probe value=3 preset=seven").left[0], 3.0, 0.0);
  assert_sounds_alike(shell_render("-t 0.1 SAW amp=0..1 Level=-6"),
                      shell_render("-t 0.1 saw level=-6"), 0.0);
}

TEST(dry_stays_off_on_either_side_of_a_preset) {
  assert_sounds_alike(shell_render("-t 0.2 noise convolver dry=-100 preset=plate"),
                      shell_render("-t 0.2 noise convolver preset=plate dry=-100"), 0.0);
  assert_sounds_alike(shell_render("-t 0.2 noise convolver dry=-100 preset=plate wet=-100 sine"),
                      shell_render("-t 0.2 sine"), 0.0);
}

TEST(a_pitch_ramp_is_on_time) {
  static const char* const chains[] = {"sine freq=1000..5000", "binaural beat=0 carrier=400..2000"};
  static const double starts_hz[] = {1000.0, 400.0};
  for (size_t i = 0; i < COUNT_OF(chains); ++i) {
    const Sound sound = shell_render("-t 2 %s", chains[i]);
    for (int step = 1; step < 10; ++step) {
      double centre_s = 0.0;
      const double hz = pitch_at(sound.left, 0.2 * step, &centre_s);
      const double implied_s = (hz / starts_hz[i] - 1.0) / 2.0;
      assert_near(implied_s, centre_s, 0.001);
    }
  }
}

TEST(a_level_ramp_is_on_time) {
  // So slow a sine, started at its crest, stays within 0.2 % of it.
  const Sound sound = shell_render("-t 0.1 -r 48000 sine freq=0.1 phase=90 amp=1@0.02,0@0.08");
  assert_near(sound.left[RATE * 6 / 100], 1.0 / 3.0, 0.01);
  assert_near(sound.left[RATE * 82 / 1000], 0.0, 0.0);
}

TEST(a_ramp_follows_its_line_within_one_grid_step) {
  const Sound sound = shell_render("-t 0.25 urn:mock:probe value=0..12000");
  for (size_t i = 0; i < sound.frames; ++i) {
    assert_near(sound.left[i], i, GRID_FRAMES);
  }
}

TEST(automation_and_melodies_do_not_depend_on_the_block) {
  const char* const chain = "-t 0.5 saw freq=A2..A5 pan=-1..1 noise color=pink@0,blue@0.2 "
                            "level=-60..-20 binaural beat=20..4 synth notes='A4:0.11 C5+E5' "
                            "sweep period=1..2 limiter gain=0..18";
  const Sound usual = shell_render("%s", chain);
  static const int blocks[] = {1, 37, 64, 1000, 65536};
  for (size_t i = 0; i < COUNT_OF(blocks); ++i) {
    assert_sounds_alike(usual, shell_render("--block %d %s", blocks[i], chain), 1e-6);
  }
}

TEST(a_ramp_on_a_reverb_ends_alike_in_any_blocks) {
  const char* const chain = "-t 2 noise convolver damping=0@0,1@0.5";
  assert_sounds_alike(shell_render("%s", chain), shell_render("--block 65536 %s", chain), 0.0);
}

TEST(notes_land_on_their_frames_even_after_latency) {
  const Sound sound =
      shell_render("urn:mock:delay urn:mock:probe notes='A4:0.4 A4 rest C4+E4+G4:1.2' -t 2.5");
  static const float keys[] = {69, 69, 0, 60 + 64 + 67, 60 + 64 + 67, 60 + 64 + 67, 0};
  for (size_t i = 0; i < sound.frames; ++i) {
    assert_near(sound.right[i], keys[i / (RATE * 4 / 10)], 0.0);
  }
}

TEST(a_melody_sets_the_length_and_ends_without_a_click) {
  const Sound sound = shell_render("sine fade=500 notes='A4 C5:2' bpm=240");
  assert_int_equal(sound.frames, RATE * 3 / 4);
  assert_at_least(sample_peak(sound.left + sound.frames - 1000, 1000), 0.01);
  assert_at_most(sample_peak(sound.left + sound.frames - 4, 4), 1e-4);
}

TEST(a_render_waits_until_the_synths_last_note_has_fallen_by_80_db) {
  const double fall_s = 0.2 * log(1e4);
  const struct {
    const char* chain;
    double seconds;
  } cases[] = {
      {"synth release=200 notes=A4:1", 1 + fall_s},
      {"synth release=1..200 notes=A4:1", 1 + fall_s},
      {"synth release=200 notes='A4:1 rest:1'", 1 + fall_s},
      {"synth release=200 notes='A4:1 rest:3'", 4},
      {"synth release=200 notes=A4:1 synth release=1 notes=C5:2", 1 + fall_s},
      {"-i short.wav synth release=200 notes=A4:1", 1 + fall_s},
      {"-i long.wav synth release=200 notes=A4:1", 5},
      {"-i short.wav synth release=200", 1.5},
  };
  shell_expect_success("oscillade render -t 1.5 -o short.wav sine level=-100 && "
                       "oscillade render -t 5 -o long.wav sine level=-100");
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const Sound sound = shell_render("%s", cases[i].chain);
    check_case("%s", cases[i].chain);
    assert_near((double)sound.frames / RATE, cases[i].seconds, 0.003);
    assert_at_most(sample_peak(sound.left + sound.frames - 1000, 1000), 2e-5);
  }
  assert_int_equal(shell_render("-t 1.2 synth release=200 notes=A4:1").frames, RATE * 6 / 5);
}

TEST(notes_play_a_wave_and_a_tempo_reaches_the_beats_after_it) {
  const Sound notes = shell_render("sine level=0 notes='rest:0.25 A5:0.5 rest:0.25'");
  assert_int_equal(notes.frames, RATE);
  assert_at_most(sample_peak(notes.left, RATE / 4), 0.0);
  assert_near(rms(notes.left + RATE / 2, RATE / 4), M_SQRT1_2, 1e-3);
  assert_near(steepest_step(notes.left, RATE), 2.0 * sin(M_PI * 880 / RATE), 1e-3);

  const Sound plain = shell_render("-t 1 sine freq=3");
  assert_at_most(sound_difference(shell_render("-t 1 sine beats=0.5 bpm=90"), plain), 1e-6);
  assert_at_most(
      sound_difference(shell_render("-t 1 saw level=-100 bpm=45 sine beats=0.25"), plain), 1e-6);
  assert_int_equal(shell_render("sweep beats=3 bpm=90").frames, 2 * RATE);
}

TEST(the_same_command_gives_the_same_samples) {
  const char* const chain =
      "-t 0.3 noise chaos seed=0 binaural noise=-30 synth wave=noise notes=A4";
  assert_sounds_alike(shell_render("%s", chain), shell_render("%s", chain), 0.0);
}

TEST(two_noises_in_a_chain_are_independent) {
  const Sound sound = shell_render("-t 1 noise stereo=0 pan=-1 noise stereo=0 pan=1");
  assert_near(correlation(sound.left, sound.right, sound.frames), 0.0, 0.03);
}

TEST(a_mono_effect_runs_on_each_channel_with_its_latency_compensated) {
  assert_sounds_alike(shell_render("-t 0.2 binaural amp=0.5 urn:mock:delay gain=0.5"),
                      shell_render("-t 0.2 binaural amp=0.25"), 1e-7);
}

TEST(a_plugin_with_no_input_is_added_to_both_channels) {
  const Sound sound = shell_render("-t 0.01 urn:mock:probe value=2 urn:mock:probe value=3");
  assert_near(sound.left[0], 5.0, 0.0);
  assert_near(sound.right[0], 5.0, 0.0);
}

TEST(a_plugin_gets_its_work_done_by_the_next_block) {
  assert_near(shell_render("-t 0.01 --block 100 urn:mock:square root=3").left[100], 9.0, 0.0);
}

TEST(a_chain_file_sounds_like_its_words) {
  shell_expect_success("mkdir 'a folder'");
  shell_write("a folder/OUTER.CHAIN",
              "\xEF\xBB\xBF# caf\xC3\xA9\rinner.chain\xC2\xA0level=-9\rlimiter");
  shell_write("a folder/inner.chain",
              "# caf\xE9\r\nsynth\tnotes='C#4:0.1 E4'\r\n notes=\"G#4\"\r\n");
  shell_expect_success(
      "iconv -f UTF-8 -t UTF-16 'a folder/OUTER.CHAIN' | tail -c +3 > 'a folder/16.chain'");
  const Sound words = shell_render("synth notes='C#4:0.1 E4 G#4' level=-9 limiter gain=3");
  assert_sounds_alike(words, shell_render("'a folder/OUTER.CHAIN' gain=3"), 0.0);
  assert_sounds_alike(words, shell_render("'a folder/16.chain' gain=3"), 0.0);
}

TEST(tone_specs_mix_with_plugins) {
  const Sound sound = shell_render("-t 1 sine freq=1000 amp=0.1 200+20/10 600/20");
  Spectrum spectrum = spectrum_of(sound.left, sound.frames, RATE);
  assert_near(spectrum_amplitude(&spectrum, 1000.0), 0.1, 1e-3);
  assert_near(spectrum_amplitude(&spectrum, 210.0), 0.1, 1e-3);
  assert_near(spectrum_amplitude(&spectrum, 600.0), 0.2, 1e-3);
  spectrum_free(&spectrum);
}

TEST(pan_takes_its_places_by_name) {
  assert_sounds_alike(shell_render("-t 0.1 sine pan=left..Centre..RIGHT"),
                      shell_render("-t 0.1 sine pan=-1..0..1"), 0.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_note_name_and_amp_set_pitch_and_peak),
      scratch_test(amp_is_the_peak_of_uniform_white_noise),
      scratch_test(amp_sets_the_port_that_declares_itself_the_level_whatever_its_name),
      scratch_test(the_last_setting_wins_and_any_beats_a_preset),
      scratch_test(dry_stays_off_on_either_side_of_a_preset),
      scratch_test(a_pitch_ramp_is_on_time),
      scratch_test(a_level_ramp_is_on_time),
      scratch_test(a_ramp_follows_its_line_within_one_grid_step),
      scratch_test(automation_and_melodies_do_not_depend_on_the_block),
      scratch_test(a_ramp_on_a_reverb_ends_alike_in_any_blocks),
      scratch_test(notes_land_on_their_frames_even_after_latency),
      scratch_test(a_melody_sets_the_length_and_ends_without_a_click),
      scratch_test(a_render_waits_until_the_synths_last_note_has_fallen_by_80_db),
      scratch_test(notes_play_a_wave_and_a_tempo_reaches_the_beats_after_it),
      scratch_test(the_same_command_gives_the_same_samples),
      scratch_test(two_noises_in_a_chain_are_independent),
      scratch_test(a_mono_effect_runs_on_each_channel_with_its_latency_compensated),
      scratch_test(a_plugin_with_no_input_is_added_to_both_channels),
      scratch_test(a_plugin_gets_its_work_done_by_the_next_block),
      scratch_test(a_chain_file_sounds_like_its_words),
      scratch_test(tone_specs_mix_with_plugins),
      scratch_test(pan_takes_its_places_by_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

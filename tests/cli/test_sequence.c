// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// SBaGen files in the command: whose options hold, what is said, and how they join a chain.

#include "levels.h"
#include "shell.h"
#include "spectrum.h"

#include <string.h>

enum { RATE = 8000 };

#define STEADY(specs) "tone: " specs "\n0:00 tone\n"

static double amplitude_at(Sound sound, double hz) {
  Spectrum spectrum = spectrum_of(sound.left, sound.frames, RATE);
  const double amplitude = spectrum_amplitude(&spectrum, hz);
  spectrum_free(&spectrum);
  return amplitude;
}

TEST(the_options_of_the_command_beat_those_of_the_file) {
  shell_write("a.sbg", "-r 8000 -b 16 -L 0:00:02\n" STEADY("200/10"));
  assert_int_equal(shell_expect_success("oscillade render -o - --format raw a.sbg").out_size,
                   2 * 8000 * 2 * 2);
  assert_int_equal(
      shell_expect_success("oscillade render -o - --format raw -r 16k -b 24 -t 3 a.sbg").out_size,
      3 * 16000 * 2 * 3);
}

TEST(a_sequence_never_chooses_what_is_written) {
  shell_write("kept.wav", "old");
  shell_write("a.sbg", "-Wo kept.wav -O\n" STEADY("200/10"));
  const Outcome outcome = shell_expect_success("oscillade render -o a.wav -t 1 a.sbg");
  assert_non_null(strstr(outcome.err, "a.sbg:1: warning: -o 'kept.wav' is ignored"));
  assert_int_equal(outcome.out_size, 0);
  assert_string_equal(shell_run("cat kept.wav").out, "old");
}

TEST(mix_is_the_input_and_its_option_points_there) {
  shell_write("a.sbg", "-m river.ogg\n" STEADY("200/10 mix/50"));
  const Outcome alone = shell_expect_success("oscillade render -o a.wav -t 1 a.sbg");
  assert_non_null(strstr(alone.err, "'river.ogg', give it as the input, with -i"));
  assert_non_null(strstr(alone.err, "mix/ has nothing to play"));

  shell_expect_success("oscillade render -o in.wav -r 8000 -t 2 sine freq=1000 amp=0.6");
  const Sound sound = shell_render("-i in.wav a.sbg");
  assert_int_equal(sound.frames, 2 * RATE);
  assert_near(amplitude_at(sound, 1000.0), 0.3, 1e-5);
  assert_near(amplitude_at(sound, 200.0), 0.1, 1e-5);
}

TEST(only_levels_that_add_to_over_100_percent_are_limited_and_that_is_said) {
  assert_null(
      strstr(shell_expect_success("oscillade render -o a.wav -t 1 200/70 310/30").err, "%"));
  assert_near(amplitude_at(shell_render("-r 8000 -t 1 200/70 310/30"), 200.0), 0.7, 1e-5);

  const Outcome loud = shell_expect_success("oscillade render -o a.wav -t 1 200/90 310/90");
  assert_non_null(strstr(loud.err, "goes through the limiter at 0 dB"));
  assert_null(strstr(loud.err, "clipped"));
  const Sound sound = shell_render("-r 8000 -t 1 200/90 310/90");
  assert_between(sample_peak(sound.left, sound.frames), 0.99, 1.0);
}

TEST(a_file_as_windows_saves_it_sounds_like_the_clean_one) {
  shell_write("clean.sbg", "-SE\na: pink/20 200+7.83/10\nb: -\nNOW a ->\n+0:00:02 b\n");
  shell_write("typed", "-SE\r\n# caf\xE9\r\na:\tPINK/20\xA0"
                       "200+7.83/10\r\nb: -\r\nnow a ->\r\n+0:00:02 b");
  shell_expect_success("cp typed LATIN.SBG; iconv -f LATIN1 -t UTF-16 typed >WIDE.Sbg");
  const Sound clean = shell_render("clean.sbg");
  assert_sounds_alike(clean, shell_render("LATIN.SBG"), 0.0);
  assert_sounds_alike(clean, shell_render("WIDE.Sbg"), 0.0);
}

TEST(a_file_of_definitions_serves_the_next_and_whole_sequences_are_mixed) {
  shell_write("names.sbg", "low: 200/10\n");
  shell_write("low.sbg", "0:00 low\n");
  shell_write("high.sbg", STEADY("900/20"));
  const Sound sound = shell_render("-r 8000 -t 1 names.sbg low.sbg high.sbg");
  assert_near(amplitude_at(sound, 200.0), 0.1, 1e-5);
  assert_near(amplitude_at(sound, 900.0), 0.2, 1e-5);
}

TEST(a_fault_is_named_with_its_place) {
  shell_write("comma.sbg", "\n" STEADY("200+7,83/10"));
  shell_write("loop.sbg", "again: {\n+0:01 again\n}\n0:00 again\n");
  shell_expect_success("ln -s /dev/zero endless.sbg");
  shell_expect_refusal("render -o - comma.sbg", STATUS_FAILURE,
                       "comma.sbg:2: '200+7,83/10' has a decimal comma");
  shell_expect_refusal("render -o - loop.sbg", STATUS_FAILURE, "loop.sbg:2: block 'again' calls");
  shell_expect_refusal("render -o - endless.sbg", STATUS_FAILURE, "limit of 4 MiB");
  shell_expect_refusal("render -o - gone.sbg", STATUS_FAILURE, "cannot read 'gone.sbg'");
  shell_expect_refusal("render -o - 200+10", STATUS_USAGE, "'200+10' is not a tone spec");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_options_of_the_command_beat_those_of_the_file),
      scratch_test(a_sequence_never_chooses_what_is_written),
      scratch_test(mix_is_the_input_and_its_option_points_there),
      scratch_test(only_levels_that_add_to_over_100_percent_are_limited_and_that_is_said),
      scratch_test(a_file_as_windows_saves_it_sounds_like_the_clean_one),
      scratch_test(a_file_of_definitions_serves_the_next_and_whole_sequences_are_mixed),
      scratch_test(a_fault_is_named_with_its_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What render gives when it is told little: no clipping, whole tails, levels, lengths and seeds.

#include "levels.h"
#include "shell.h"

#include <string.h>

enum { RATE = 48000 };

#define BURST "-t 3 sine freq=200 level=-6 sine freq=200 level=-100@1,-1@1.02,-1@1.1,-100@1.12"

/// Renders to a file of 24 bits, and reads that in stereo.
static Sound written(const char* words) {
  shell_expect_success("oscillade render -o a.wav %s", words);
  return shell_render("-c 2 -i a.wav");
}

TEST(overs_are_limited_in_place_and_the_rest_is_untouched) {
  const Sound raw = shell_render(BURST);
  assert_between(sound_peak(raw), 1.3, 1.4);
  assert_non_null(strstr(shell_expect_success("oscillade render -o a.wav " BURST).err, "limited"));

  const Sound sound = written(BURST);
  const Sound held = sound_part(sound, RATE * 105 / 100, RATE / 25);
  const Sound loud = sound_part(raw, RATE * 105 / 100, RATE / 25);
  assert_between(sound_peak(held), 0.99, 1.0);
  assert_between(correlation(held.left, loud.left, held.frames), 0.99999, 1.00001);
  const Sound quiet = written("-t 3 sine freq=200 level=-6");
  assert_sounds_alike(sound_part(sound, 0, RATE * 9 / 10), sound_part(quiet, 0, RATE * 9 / 10), 0);
  assert_sounds_alike(sound_from(sound, RATE * 8 / 5), sound_from(quiet, RATE * 8 / 5), 0.0);
}

TEST(limiting_is_the_same_in_any_blocks_and_from_any_start) {
  shell_expect_success("oscillade render -o in.wav -b float -t 14 noise color=pink level=-6");
  const Sound whole = written("-i in.wav -b 24");
  assert_sounds_alike(whole, written("-i in.wav -b 24 --block 77"), 0.0);
  assert_sounds_alike(sound_part(whole, (size_t)12 * RATE, RATE),
                      written("-i in.wav -b 24 --block 77 --start 12 -t 1"), 0.0);
}

TEST(a_tail_rings_out_as_it_does_under_a_long_time) {
  shell_expect_success("oscillade render -o dry.wav -t 0.5 noise");
  const Sound wet = shell_render("-i dry.wav convolver preset=small-room");
  const Sound longer = shell_render("-i dry.wav -t 5 convolver preset=small-room");
  assert_sounds_alike(sound_part(wet, 0, wet.frames), sound_part(longer, 0, wet.frames), 0.0);
  assert_between(sound_peak(sound_from(longer, wet.frames)), 0.0, 1e-5);
  assert_sounds_alike(wet, shell_render("-i - convolver preset=small-room <dry.wav"), 0.0);

  const Sound swept = shell_render("sweep period=1 convolver preset=small-room");
  assert_int_equal(swept.frames, wet.frames + RATE / 2);
  assert_between(sound_peak(sound_from(swept, swept.frames - 100)), 0.0, 1e-3);
}

TEST(noise_follows_the_name_of_the_file) {
  shell_expect_success("mkdir d; ln -s d/left.wav link.wav; for name in left right link; do "
                       "oscillade render -t 1 -o $name.wav noise; done; cmp left.wav d/left.wav");
  const Sound left = shell_render("-i left.wav");
  assert_near(correlation(left.left, shell_render("-i right.wav").left, RATE), 0.0, 0.03);
}

TEST(a_generator_keeps_its_level_in_one_channel) {
  static const char* const chains[] = {"noise level=-20", "noise stereo=0..1 level=-20",
                                       "binaural level=-100 noise=-20"};
  for (size_t i = 0; i < COUNT_OF(chains); ++i) {
    shell_expect_success("oscillade render -o a.wav -c 1 %s", chains[i]);
    assert_near(decibels(sound_rms(shell_render("-c 2 -i a.wav"))),
                decibels(sound_rms(shell_render("%s", chains[i]))), 0.4);
  }
  shell_expect_success("oscillade render -o a.wav -c 1 -t 1 chaos voices=4");
  assert_sounds_alike(shell_render("-c 2 -i a.wav"), shell_render("-t 1 chaos voices=4 spread=0"),
                      1e-6);
}

TEST(a_sweep_lasts_for_its_period) {
  assert_int_equal(shell_render("-r 8000 sweep period=30").frames, 30 * 8000);
  assert_int_equal(shell_render("-r 8000 sweep period=2").frames, 2 * 8000);
}

TEST(a_bed_takes_the_channels_and_the_length_of_what_it_is_under) {
  shell_expect_success("oscillade render -o bed.wav -c 1 -t 1 noise");
  assert_sounds_alike(shell_render("-i bed.wav binaural"), shell_render("-c 2 -i bed.wav binaural"),
                      0.0);
  shell_write("a.sbg", "-L 0:00:03 -i 200+4/10\n");
  assert_int_equal(shell_render("-i bed.wav a.sbg").frames, 3 * RATE);
  assert_int_equal(shell_render("--loop -i bed.wav a.sbg").frames, 3 * RATE);
  shell_expect_success("oscillade render -o long.wav -t 4 noise");
  assert_int_equal(shell_render("-i long.wav a.sbg").frames, 3 * RATE);
  shell_expect_refusal("render -i long.wav -o long.wav a.sbg", STATUS_FAILURE, "left as it was");
}

TEST(both_forms_of_a_sequence_are_one_and_can_seek) {
  shell_expect_success("oscillade render -o in.flac -t 14 noise level=-12");
  shell_write("a.sbg", "-L 0:00:14 -i 200+4/80 pink/10 mix/90\n");
  const Sound sound = shell_render("-i in.flac a.sbg");
  assert_between(sound_peak(sound), 0.99, 1.0);
  assert_sounds_alike(sound, shell_render("-i in.flac sequence file=a.sbg"), 0.0);
  assert_sounds_alike(sound_from(sound, (size_t)13 * RATE),
                      shell_render("-i in.flac --start 13 sequence file=a.sbg"), 0.0);
}

TEST(a_clean_loop_repeats_bit_for_bit_even_from_a_pipe) {
  shell_expect_success("oscillade render -o in.wav -t 0.25 sine freq=440");
  const Sound once = shell_render("-i in.wav");
  shell_expect_success("cat in.wav | oscillade render --loop -i - -t 1 -o a.wav");
  assert_sounds_alike(once, sound_from(shell_render("-i a.wav"), RATE * 3 / 4), 0.0);
  const Sound resampled = sound_from(shell_render("--loop -i in.wav -r 44100 -t 1"), 4410);
  assert_sounds_alike(resampled, sound_from(shell_render("-r 44100 -t 1 sine freq=440"), 4410),
                      1e-5);
}

TEST(a_cut_loop_has_no_click_and_keeps_its_length) {
  shell_expect_success("oscillade render -o in.wav -t 0.25 sine freq=101");
  const Sound once = shell_render("-i in.wav");
  const Sound looped = shell_render("--loop -i in.wav -t 1");
  assert_between(sharpest_bend(looped.left, RATE), 0.0,
                 2.0 * sharpest_bend(once.left, once.frames));
  assert_sounds_alike(sound_from(once, 2000), sound_from(looped, RATE * 3 / 4 + 2000), 0.0);
  shell_expect_refusal("render -o a.wav --loop -i in.wav", STATUS_USAGE, "--loop needs a length");
}

TEST(each_end_can_have_a_fade_of_its_own) {
  const Sound plain = shell_render("-t 1 saw");
  const Sound faded = shell_render("-t 1 --fade 0.2 saw");
  const Sound in = shell_render("-t 1 --fade-in 0.2 saw");
  const Sound out = shell_render("-t 1 --fade 0.2 --fade-in 0 saw");
  assert_sounds_alike(sound_part(in, 0, RATE / 2), sound_part(faded, 0, RATE / 2), 0.0);
  assert_sounds_alike(sound_from(in, RATE / 2), sound_from(plain, RATE / 2), 0.0);
  assert_sounds_alike(sound_part(out, 0, RATE / 2), sound_part(plain, 0, RATE / 2), 0.0);
  assert_sounds_alike(out, shell_render("-t 1 --fade-out 0.2 saw"), 0.0);
  assert_sounds_alike(sound_from(out, RATE / 2), sound_from(faded, RATE / 2), 0.0);
}

TEST(a_slip_gets_the_hint_that_fits) {
  shell_expect_refusal("render -o a.wav sweep 20 20000", STATUS_USAGE, "start=20 end=20000");
  shell_expect_refusal("render -o a.wav sine gain -6", STATUS_USAGE, "'limiter gain=-6'");
  shell_expect_refusal("render -o a.wav --title x sine", STATUS_USAGE, "tags are copied");
  shell_expect_refusal("render -o a.wav night.sbg", STATUS_FAILURE, "'sequence preset=night'");
  shell_expect_refusal("render -o a.wav sine delay", STATUS_USAGE, "'urn:mock:delay'");
  assert_non_null(
      strstr(shell_expect_success("oscillade render -o a.wav -t 1 sine mastering target=-9").err,
             "--loudness -9"));
}

static bool lacks_a_modulator(const char* words) {
  return strstr(shell_expect_success("oscillade render -o a.wav -t 0.1 %s", words).err,
                "saw: modulation= has nothing to follow") != NULL;
}

TEST(a_wave_with_no_modulator_says_so) {
  assert_true(lacks_a_modulator("saw modulation=fm sine"));
  assert_true(lacks_a_modulator("saw modulation=none@0,pitch@0.05"));
  assert_false(lacks_a_modulator("saw modulation=none"));
  assert_false(lacks_a_modulator("sine saw modulation=fm"));
  assert_false(lacks_a_modulator("-i a.wav saw modulation=fm"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(overs_are_limited_in_place_and_the_rest_is_untouched),
      scratch_test(limiting_is_the_same_in_any_blocks_and_from_any_start),
      scratch_test(a_tail_rings_out_as_it_does_under_a_long_time),
      scratch_test(noise_follows_the_name_of_the_file),
      scratch_test(a_generator_keeps_its_level_in_one_channel),
      scratch_test(a_sweep_lasts_for_its_period),
      scratch_test(a_bed_takes_the_channels_and_the_length_of_what_it_is_under),
      scratch_test(both_forms_of_a_sequence_are_one_and_can_seek),
      scratch_test(a_clean_loop_repeats_bit_for_bit_even_from_a_pipe),
      scratch_test(a_cut_loop_has_no_click_and_keeps_its_length),
      scratch_test(each_end_can_have_a_fade_of_its_own),
      scratch_test(a_slip_gets_the_hint_that_fits),
      scratch_test(a_wave_with_no_modulator_says_so),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

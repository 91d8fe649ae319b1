// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `normalize` and `render --loudness` on one file, by ffmpeg's measure of what they wrote.

#include "files.h"
#include "levels.h"
#include "signals.h"

#include <string.h>

static Sound write_music(void) {
  const Sound music = some_music();
  file_write("in.wav", music, 44100, 2);
  return music;
}

TEST(the_goal_is_met_after_dither_a_mix_and_a_codec) {
  write_music();
  assert_limited_to_target("a.wav", "-b 16", -12);
  assert_limited_to_target("b.flac", "-c 1 -r 48000", -15);
  assert_limited_to_target("c.ogg", "", -13);
}

TEST(a_target_out_of_reach_fails_and_names_one_that_is_in_reach) {
  write_music();
  assert_names_the_most("a.wav", 0.3);
}

TEST(where_a_plain_gain_is_enough_nothing_else_is_applied) {
  const Sound music = write_music();
  const Outcome outcome =
      shell_expect_success("oscillade normalize --loudness -27 -o a.wav in.wav");
  assert_on_target("a.wav", -27, -1);
  assert_says(outcome.err, "no limiting");
  const Sound result = file_read("a.wav");
  assert_sounds_alike(result, sound_scale(music, sound_rms(result) / sound_rms(music)), 1e-7);
}

TEST(a_file_that_is_at_the_goal_keeps_its_samples) {
  write_music();
  shell_expect_success("oscillade normalize --loudness -12 -b 16 -o a.wav in.wav && "
                       "oscillade normalize --loudness -12 -o b.wav a.wav");
  assert_sounds_alike(file_read("a.wav"), file_read("b.wav"), 0.0);
}

TEST(limited_audio_lines_up_with_its_input_and_keeps_another_ceiling) {
  const Sound music = write_music();
  shell_expect_success("oscillade normalize --loudness -19LUFS --ceiling -7dBTP -o a.wav in.wav");
  assert_at_least(assert_on_target("a.wav", -19, -7).true_peak_db, -7.1);
  const Sound result = file_read("a.wav");
  assert_int_equal(result.frames, music.frames);
  const double aligned = correlation(result.left, music.left, music.frames - 1);
  assert_at_least(aligned, correlation(result.left + 1, music.left, music.frames - 1));
  assert_at_least(aligned, correlation(result.left, music.left + 1, music.frames - 1));
}

TEST(a_quiet_mono_file_with_pauses_that_cross_the_absolute_gate_is_met) {
  const Sound words = sound_scale(some_music(), 0.01);
  sound_scale(sound_part(words, 60000, 130000), 0.35);
  file_write("in.wav", words, 44100, 1);
  shell_expect_success("oscillade normalize --loudness -26 -o a.wav in.wav");
  assert_on_target("a.wav", -26, -1);
}

TEST(dc_is_removed_before_it_can_take_the_limiters_room) {
  const Sound music = sound_scale(some_music(), 0.2);
  for (size_t i = 0; i < music.frames; ++i) {
    music.left[i] += 0.3f;
  }
  file_write("in.wav", music, 44100, 2);
  assert_says(shell_expect_success("oscillade normalize -o a.wav in.wav").err, "DC removed");
  assert_on_target("a.wav", -14, -1);
  assert_near(mean(file_read("a.wav").left, music.frames), 0, 0.01);
}

TEST(a_short_clip_gets_the_loudness_that_it_would_have_in_a_loop) {
  file_write("in.wav", signal_fade(signal_sine(9600, 0.01, 1000.0 / 48000, 0), 0), 48000, 2);
  assert_says(shell_expect_success("oscillade normalize -o a.wav in.wav").err, "under 400 ms");
  assert_near(ffmpeg_opinion("-stream_loop 19 -i a.wav").lufs, -14, 0.1);
}

TEST(heavy_limiting_gets_a_warning_that_names_a_loudness_with_none) {
  const Sound clap = signal_noise(48000, 0.002, 1);
  sound_scale(sound_part(clap, 20000, 200), 100.0);
  file_write("in.wav", clap, 48000, 2);
  const Outcome outcome =
      shell_expect_success("oscillade normalize --loudness -18 -o a.wav in.wav");
  assert_says(outcome.err, "heard as damage");
  const double harmless = number_after(outcome.err, "needs less, and ");
  const char* const again = "oscillade normalize -o a.wav in.wav --loudness";
  assert_says(shell_expect_success("%s %g", again, harmless).err, "no limiting");
  const Outcome louder = shell_expect_success("%s %g", again, harmless + 1.2);
  assert_says(louder.err, "limiting by");
  assert_null(strstr(louder.err, "damage"));
}

TEST(a_name_with_no_extension_is_told_how_to_be_a_folder) {
  file_write("in.wav", signal_noise(24000, 0.1, 1), 48000, 2);
  shell_expect_refusal("normalize -o out in.wav", STATUS_USAGE, "give 'out/'");
  shell_expect_success("oscillade normalize -o out/ in.wav && test -s out/in.wav");
}

TEST(an_effect_with_no_input_replaces_sound_only_by_force) {
  shell_expect_success("oscillade render -o a.wav -t 0.1 sine && cp a.wav a.old");
  shell_expect_refusal("render -o a.wav -r 8000 limiter", STATUS_FAILURE, "an effect needs -i");
  shell_expect_refusal("render -o a.wav -r 8000 --loudness -14 limiter", STATUS_FAILURE,
                       "needs -i");
  shell_expect_success("cmp a.wav a.old && cp a.wav b.wav && "
                       "oscillade render -o b.wav -r 8000 sine level=-100 limiter");
  assert_near(sound_peak(file_read("b.wav")), 0, 0);
  shell_expect_success("oscillade render -f -o a.wav -t 0.1 limiter");
  assert_near(sound_peak(file_read("a.wav")), 0, 0);
}

TEST(silence_and_an_empty_file_are_left_alone) {
  FOR_EACH(frames, 0, 100, 48000) {
    file_write("in.wav", sound_silence((size_t)frames), 48000, 2);
    assert_says(shell_expect_success("oscillade normalize -f -o a.wav in.wav").err, "left alone");
    assert_int_equal(file_read("a.wav").frames, (size_t)frames);
    assert_near(sound_peak(file_read("a.wav")), 0, 0);
  }
}

TEST(pipes_give_the_samples_that_files_do_and_leave_nothing_behind) {
  write_music();
  shell_expect_success("mkdir spool; oscillade normalize --loudness -12 -o a.wav in.wav && "
                       "cat in.wav | TMPDIR=spool oscillade normalize --loudness -12 -o - - | "
                       "cat >b.wav && rmdir spool");
  assert_sounds_alike(file_read("a.wav"), file_read("b.wav"), 0.0);
  shell_expect_success("TMPDIR=gone oscillade normalize -r 48000 -o c.wav in.wav");
  assert_says(shell_run("cat in.wav | TMPDIR=gone oscillade normalize -o d.wav -").err, "TMPDIR");
}

TEST(render_meets_the_goal_after_its_cut_and_its_fades) {
  const Outcome outcome = shell_expect_success(
      "oscillade render --loudness -15 --start 1 -t 5 --fade 1 -o a.flac --plot a.png "
      "noise color=brown level=-40..-20 && test -s a.png");
  assert_says(outcome.err, "by 'mastering'");
  assert_on_target("a.flac", -15, -1);
  assert_int_equal(file_read("a.flac").frames, 5 * 48000);
  shell_expect_refusal("render --loudness -14 -o - sine", STATUS_USAGE, "give -t");
  shell_expect_refusal("render --ceiling -2 -o a.wav sine", STATUS_USAGE, "with --loudness");
}

TEST(the_style_is_masked_unless_the_gain_style_is_asked_for) {
  write_music();
  static const char* const ways[][2] = {
      {"", "masked"}, {"--style masked", "masked"}, {"--style gain", "gain"}};
  for (size_t i = 0; i < COUNT_OF(ways); ++i) {
    const Outcome outcome = shell_expect_success(
        "oscillade normalize -f --loudness -11 %s -b float -o a.wav in.wav", ways[i][0]);
    shell_expect_success(
        "oscillade render -f -i in.wav -b float -o b.wav mastering ceiling=-1.05 style=%s gain=%g",
        ways[i][1], number_after(outcome.err, "; gain "));
    assert_on_target("a.wav", -11, -1);
    assert_sounds_alike(file_read("a.wav"), file_read("b.wav"), 0.02);
  }
  shell_expect_refusal("normalize --style loud -o c.wav in.wav", STATUS_USAGE, "masked or gain");
  shell_expect_refusal("render --style gain -t 1 -o c.wav sine", STATUS_USAGE, "with --loudness");
  shell_expect_refusal("render --style gain --loudness -9 -t 1 -o c.wav sine limiter", STATUS_USAGE,
                       "has its own");
}

TEST(render_drives_the_chains_own_limiter) {
  write_music();
  const Outcome outcome = shell_expect_success(
      "cat in.wav | oscillade render -i - -o a.wav --loudness -14 limiter ceiling=-3 release=30");
  assert_says(outcome.err, "limiting by the chain's limiter");
  assert_at_least(assert_on_target("a.wav", -14, -3).true_peak_db, -3.1);
  const Sound by_hand = shell_render("-i in.wav limiter ceiling=-3.05 release=30 gain=%g",
                                     number_after(outcome.err, "gain "));
  assert_sounds_alike(file_read("a.wav"), by_hand, 1e-3);

  assert_says(
      shell_expect_success("oscillade render -i in.wav -o b.wav --loudness -30 limiter gain=30")
          .err,
      "no limiting");
  assert_on_target("b.wav", -30, -1);
  shell_expect_success("oscillade render -i in.wav -o c.wav --loudness -14 --ceiling -2 limiter "
                       "true_peak=0 sine level=-30");
  assert_on_target("c.wav", -14, -2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_goal_is_met_after_dither_a_mix_and_a_codec),
      scratch_test(a_target_out_of_reach_fails_and_names_one_that_is_in_reach),
      scratch_test(where_a_plain_gain_is_enough_nothing_else_is_applied),
      scratch_test(a_file_that_is_at_the_goal_keeps_its_samples),
      scratch_test(limited_audio_lines_up_with_its_input_and_keeps_another_ceiling),
      scratch_test(a_quiet_mono_file_with_pauses_that_cross_the_absolute_gate_is_met),
      scratch_test(dc_is_removed_before_it_can_take_the_limiters_room),
      scratch_test(a_short_clip_gets_the_loudness_that_it_would_have_in_a_loop),
      scratch_test(heavy_limiting_gets_a_warning_that_names_a_loudness_with_none),
      scratch_test(a_name_with_no_extension_is_told_how_to_be_a_folder),
      scratch_test(an_effect_with_no_input_replaces_sound_only_by_force),
      scratch_test(silence_and_an_empty_file_are_left_alone),
      scratch_test(pipes_give_the_samples_that_files_do_and_leave_nothing_behind),
      scratch_test(render_meets_the_goal_after_its_cut_and_its_fades),
      scratch_test(render_drives_the_chains_own_limiter),
      scratch_test(the_style_is_masked_unless_the_gain_style_is_asked_for),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

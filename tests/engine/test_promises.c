// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a render promises other people's plugins, and what it keeps them from doing.

#include "shell.h"

#include <string.h>

enum { RATE = 48000, GRID_FRAMES = 64 };

#define SOURCE "-t 0.3 noise seed=1 level=-20 "

TEST(every_run_has_the_announced_length_whatever_cuts_the_blocks) {
  static const char* const cases[][2] = {
      {"", ""},
      {"", "gain=0.5..0.5"},
      {"limiter", ""},
      {"limiter urn:mock:late", "gain=0.5@0,0.5@0.1"},
  };
  const Sound expected = sound_scale(shell_render(SOURCE), 0.5);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    FOR_EACH(block, 1, 100, 1024, 65536) {
      check_case("%s, %s, blocks of %g", cases[i][0], cases[i][1], block);
      assert_sounds_alike(expected,
                          shell_render("--block %g " SOURCE "%s urn:mock:blocks %s", block,
                                       cases[i][0], cases[i][1]),
                          0.0);
    }
  }
}

TEST(side_chains_and_extra_outputs_stay_out_of_the_signal) {
  assert_sounds_alike(shell_render(SOURCE), shell_render(SOURCE "urn:mock:keyed"), 0.0);
}

TEST(a_latency_that_is_reported_late_is_made_up_for_at_any_block_length) {
  const Sound expected = shell_render(SOURCE);
  FOR_EACH(block, 64, 4096, 16384) {
    assert_sounds_alike(expected, shell_render("--block %g " SOURCE "urn:mock:late", block), 0.0);
  }
}

TEST(a_latency_that_changes_is_told) {
  shell_render(SOURCE "urn:mock:late delay=9@0,20@0.1");
  assert_true(scratch_has_text(".err", "changed its latency from 9 to 20 frames"));
}

TEST(a_render_is_free_wheeling_and_not_live) {
  assert_near(shell_render("-t 0.01 urn:mock:mode").left[0], 1.0, 0.0);
  assert_near(shell_render("-t 0.01 urn:mock:urgent").left[0], 1.0, 0.0);
  assert_true(scratch_has_text(".err", "asks to run in real time"));
}

TEST(a_trigger_is_down_for_one_run_at_each_of_its_times) {
  static const struct {
    const char* setting;
    double times_s[2];
  } cases[] = {{"1", {0.0, 9.0}},
               {"1@0.11", {0.11, 9.0}},
               {"0@0,1@0.11,1@0.21", {0.11, 0.21}},
               {"1@0,0@0.11,1@0.21", {0.0, 0.21}}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const Sound sound = shell_render("-t 0.3 urn:mock:mode fire=%s", cases[i].setting);
    for (size_t frame = 0; frame < sound.frames; frame += GRID_FRAMES) {
      const double soon_s = (double)(frame + GRID_FRAMES) / RATE;
      const int fired = (cases[i].times_s[0] <= soon_s) + (cases[i].times_s[1] <= soon_s);
      check_case("fire=%s at frame %zu", cases[i].setting, frame);
      assert_near(sound.left[frame], 1 + 100 * fired, 0.0);
    }
  }
}

TEST(our_sweep_restarts_at_each_time) {
  const char* const sweep = "-t 2.5 sweep period=5 restart=";
  const Sound twice = shell_render("%s0@0,1@1,1@2", sweep);
  assert_sounds_alike(twice, shell_render("%s0@0,1@1,0@1.5,1@2", sweep), 0.0);
  const Sound once = shell_render("%s1@1", sweep);
  assert_near(sound_difference(sound_part(once, 0, 2 * RATE - 2 * GRID_FRAMES), twice), 0.0, 0.0);
  assert_at_least(sound_difference(once, twice), 0.1);
  assert_at_least(sound_difference(once, shell_render("%s0", sweep)), 0.1);
}

TEST(nan_and_infinity_are_zeroed_counted_and_told) {
  const Sound expected = shell_render(SOURCE);
  float* const channels[] = {expected.left, expected.right};
  for (size_t i = 0; i < 2 * expected.frames; ++i) {
    float* const sample = &channels[i % 2][i / 2];
    *sample = fabsf(*sample) > 0.1f ? 0.0f : *sample;
  }
  assert_sounds_alike(expected, shell_render(SOURCE "urn:mock:unruly limit=0.1"), 0.0);

  // A stereo burst of 2 ms, and then silence.
  shell_expect_success("oscillade render -o burst.wav -t 0.002 sine freq=1 phase=90 level=-6");
  shell_render("-i burst.wav -t 0.1 urn:mock:unruly limit=0.1");
  assert_true(scratch_has_text(".err", "urn:mock:unruly gave 192 samples that were NaN"));
}

TEST(a_file_is_not_replaced_by_audio_that_had_nan) {
  shell_expect_success("oscillade render -o a.wav " SOURCE "; cp a.wav b.wav");
  assert_int_equal(shell_run("oscillade render -i a.wav -o a.wav urn:mock:unruly limit=0.1").status,
                   1);
  shell_expect_success("cmp a.wav b.wav");
}

TEST(what_a_plugin_prints_stays_out_of_the_audio) {
  shell_expect_success("oscillade render --format raw -o - " SOURCE " >clean.raw");
  static const char* const outputs[] = {"- >", "- | cat >", "/dev/stdout >", "/dev/fd/1 | cat >"};
  for (size_t i = 0; i < COUNT_OF(outputs); ++i) {
    const Outcome outcome =
        shell_expect_success("oscillade render --format raw " SOURCE
                             "urn:mock:unruly -o %s o.raw && cmp o.raw clean.raw",
                             outputs[i]);
    assert_true(strstr(outcome.err, "printed") && strstr(outcome.err, "written"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_run_has_the_announced_length_whatever_cuts_the_blocks),
      scratch_test(side_chains_and_extra_outputs_stay_out_of_the_signal),
      scratch_test(a_latency_that_is_reported_late_is_made_up_for_at_any_block_length),
      scratch_test(a_latency_that_changes_is_told),
      scratch_test(a_render_is_free_wheeling_and_not_live),
      scratch_test(a_trigger_is_down_for_one_run_at_each_of_its_times),
      scratch_test(our_sweep_restarts_at_each_time),
      scratch_test(nan_and_infinity_are_zeroed_counted_and_told),
      scratch_test(a_file_is_not_replaced_by_audio_that_had_nan),
      scratch_test(what_a_plugin_prints_stays_out_of_the_audio),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

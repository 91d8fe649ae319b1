// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `measure`: its figures, its table and its JSON.

#include "files.h"
#include "levels.h"
#include "signals.h"

#include <string.h>

TEST(its_figures_are_those_of_ffmpeg_and_of_the_samples) {
  const Sound music = some_music();
  for (size_t i = 0; i < music.frames; ++i) {
    music.right[i] -= 0.01f;
  }
  file_write("a.wav", music, 44100, 2);
  const char* const json = shell_expect_success("cat a.wav | oscillade measure --json -").out;
  const Opinion opinion = ffmpeg_opinion("-i a.wav");
  assert_near(number_after(json, "\"integrated\": "), opinion.lufs, 0.02);
  assert_near(number_after(json, "\"true_peak\": "), opinion.true_peak_db, 0.05);
  assert_near(number_after(json, "\"sample_peak\": "), decibels(sound_peak(music)), 0.001);
  assert_near(number_after(json, "\"dc\": "), mean(music.right, music.frames), 1e-6);
  assert_near(number_after(json, "\"seconds\": "), 6, 0);
}

TEST(a_step_in_level_gives_its_range_and_its_maxima) {
  const Sound sound = signal_sine(30 * (size_t)48000, 0.1, 1000.0 / 48000, 0);
  sound_scale(sound_from(sound, sound.frames / 2), amplitude_of(-8));
  sound_scale(sound_part(sound, sound.frames - 48000, 24000), amplitude_of(11));
  file_write("a.wav", sound, 48000, 2);
  const char* const json = shell_expect_success("oscillade measure --json a.wav").out;
  assert_near(number_after(json, "\"range\": "), 8, 0.05);
  assert_near(number_after(json, "\"max_momentary\": "), -17, 0.05);
  assert_near(number_after(json, "\"max_short_term\": "), -20, 0.05);
}

TEST(each_channel_is_weighed_by_its_place) {
  static const struct {
    const char* path;
    const char* layout;
    const char* channel;
    double weight;
  } cases[] = {
      {"a.wav", "mono", "FC", 1},    {"b.wav", "5.1", "BL", 1.41}, {"c.wav", "5.1", "LFE", 0},
      {"d.flac", "7.1", "SR", 1.41}, {"e.wav", "7.1", "BR", 1},    {"f.ogg", "5.1", "BL", 1.41},
      {"g.wav", "quad", "BR", 1.41},
  };
  file_write("tone.wav", signal_sine(48000, 0.1, 1000.0 / 48000, 0), 48000, 1);
  ffmpeg_opinion("-i tone.wav");
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    check_case("%s of %s", cases[i].channel, cases[i].layout);
    const char* const json =
        shell_expect_success("ffmpeg -v error -i tone.wav -af 'pan=%s|%s=c0' -q:a 10 %s && "
                             "oscillade measure --json %s",
                             cases[i].layout, cases[i].channel, cases[i].path, cases[i].path)
            .out;
    if (cases[i].weight > 0) {
      assert_near(number_after(json, "\"integrated\": "), -23 + 10 * log10(cases[i].weight),
                  strstr(cases[i].path, "ogg") ? 0.3 : 0.02);
    } else {
      assert_says(json, "\"integrated\": null");
      assert_near(number_after(json, "\"sample_peak\": "), -20, 0.01);
    }
  }
}

TEST(json_holds_any_name_and_null_for_minus_infinity) {
  file_write("a\"\\\n\x1B\xC2\x9B\xC3\xA9\xFF\xED\xA0\x80\xE0\x80\x80.wav", sound_silence(4000),
             8000, 1);
  const Outcome outcome = shell_run("oscillade measure --json gone.wav *.wav");
  assert_int_equal(outcome.status, STATUS_FAILURE);
  assert_string_equal(
      outcome.out, "[\n  {\"file\": \"a\\\"\\\\\\u000a\\u001b\\u009b\xC3\xA9\\ufffd\\ufffd\\ufffd"
                   "\\ufffd\\ufffd\\ufffd\\ufffd.wav\", \"seconds\": 0.500000, \"integrated\": "
                   "null, \"range\": 0.000, \"max_momentary\": null, \"max_short_term\": null, "
                   "\"true_peak\": null, \"sample_peak\": null, \"dc\": 0.0000000}\n]\n");
  assert_string_equal(shell_run("oscillade measure --json gone.wav").out, "[]\n");
}

TEST(the_table_keeps_the_order_of_the_files_and_escapes_their_names) {
  file_write("long.wav", signal_sine(480000, 0.1, 1000.0 / 48000, 0), 48000, 2);
  file_write("short\x1B.wav", sound_silence(4800), 48000, 2);
  assert_string_equal(
      shell_expect_success("oscillade measure -j 2 *.wav | tail -n +3 | tr -s ' '").out,
      " -20.0 0.0 -20.0 -20.0 -20.00 -20.00 0.0000 0:10.0 long.wav\n"
      " -inf 0.0 -inf -inf -inf -inf 0.0000 0:00.1 short\\x1B.wav\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(its_figures_are_those_of_ffmpeg_and_of_the_samples),
      scratch_test(a_step_in_level_gives_its_range_and_its_maxima),
      scratch_test(each_channel_is_weighed_by_its_place),
      scratch_test(json_holds_any_name_and_null_for_minus_infinity),
      scratch_test(the_table_keeps_the_order_of_the_files_and_escapes_their_names),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

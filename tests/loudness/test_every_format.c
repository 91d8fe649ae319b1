// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `normalize` into every format, in stereo and mono, by ffmpeg's measure of what it wrote.

#include "files.h"

#include <stdio.h>

static void assert_each_on_target(const char* const* extensions, size_t count, const char* options,
                                  double lufs) {
  file_write("in.wav", some_music(), 44100, 2);
  for (size_t i = 0; i < count; ++i) {
    char path[16];
    snprintf(path, sizeof(path), "a.%s", extensions[i]);
    assert_limited_to_target(path, options, lufs);
  }
}

TEST(the_goal_is_met_in_each_lossless_format) {
  static const char* const extensions[] = {"wav", "flac", "aiff", "caf", "w64"};
  assert_each_on_target(extensions, COUNT_OF(extensions), "-b 16 -r 96000", -12);
  assert_each_on_target(extensions, COUNT_OF(extensions), "-c 1 -r 22050", -15);
}

TEST(the_goal_is_met_in_each_lossy_format) {
  static const char* const extensions[] = {"ogg", "opus", "mp3"};
  assert_each_on_target(extensions, COUNT_OF(extensions), "", -12);
  assert_each_on_target(extensions, COUNT_OF(extensions), "-c 1 --quality 1", -16);
}

TEST(the_most_that_it_names_for_a_lossy_format_is_in_reach) {
  file_write("in.wav", some_music(), 44100, 2);
  assert_names_the_most("a.ogg", 1.5);
  assert_names_the_most("a.mp3", 1.5);
}

TEST(a_format_that_cannot_be_written_becomes_flac_and_keeps_its_tags) {
  file_write("in.wav", some_music(), 44100, 2);
  ffmpeg_opinion("-i in.wav");
  const Outcome outcome = shell_expect_success(
      "ffmpeg -v error -i in.wav -metadata title=Song a.m4a && "
      "ffmpeg -v error -i in.wav -metadata title=Tune -metadata REPLAYGAIN_TRACK_GAIN='3 dB' b.ogg && "
      "oscillade normalize --album -o out a.m4a b.ogg && "
      "ffmpeg -v error -i out/a.flac -f ffmetadata - && "
      "ffmpeg -v error -i out/b.ogg -map_metadata 0:s:0 -f ffmetadata - | tee tags && ! grep -i gain tags");
  assert_says(outcome.out, "=Song");
  assert_says(outcome.out, "=Tune");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_goal_is_met_in_each_lossless_format),
      scratch_test(the_goal_is_met_in_each_lossy_format),
      scratch_test(the_most_that_it_names_for_a_lossy_format_is_in_reach),
      scratch_test(a_format_that_cannot_be_written_becomes_flac_and_keeps_its_tags),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

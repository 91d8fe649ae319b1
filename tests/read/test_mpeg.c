// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// MP3 and MP2 from LAME and ffmpeg, against the mpg123 program.

#include "inputs.h"
#include "pool.h"

/// Given a file as its output, mpg123 would empty it first.
#define MPG123 "decode() { mpg123 -q -e f32 -s $1 | cat; }; decode "
#define TOLERANCE 1e-6

TEST(each_kind_reads_as_mpg123_has_it) {
  static const char* const commands[] = {
      "lame --quiet -V2 a.wav x",
      "lame --quiet -V2 -t a.wav x",
      "lame --quiet -p -m m --resample 22.05 a.wav x",
      "lame --quiet --resample 8 --add-id3v2 --tt Title a.wav x",
      "lame --quiet --freeformat -b 400 a.wav x",
      "ff -i a.wav -f mp2 x",
      // With no summary, and a first frame far larger than the rest.
      "sox a.wav quiet.wav pad 0 3; ff -i quiet.wav -q:a 2 -f mp3 - >x",
  };
  inputs_make_sources();
  for (size_t i = 0; i < COUNT_OF(commands); ++i) {
    POOL_SCOPE;
    assert_reads("x", inputs_decode("%s; " MPG123 "x", commands[i]), TOLERANCE, NULL);
  }
}

TEST(mp3_in_wav_is_read) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("lame --quiet -t a.wav a.mp3; ff -i a.mp3 -c copy x.wav; " MPG123 "a.mp3");
  assert_reads("x.wav", expected, TOLERANCE, NULL);
}

TEST(joined_files_are_each_trimmed_whatever_tags_stand_between) {
  static const char* const tags[] = {
      "",
      "TAG%125s",
      "TAG+%223sTAG%125s",
      "ID3\\4\\0\\0\\0\\0\\0\\4\\377\\373\\220\\0\\0\\0\\0",
      "LYRICSBEGININD0000210000021LYRICS200TAG%125s",
      // APE without a header, and with one.
      "\\1\\0\\0\\0\\0\\0\\0\\0Key\\0vAPETAGEX\\350\\3\\0\\0\\55\\0\\0\\0\\1\\0\\0\\0\\0\\0\\0\\0%8s",
      "APETAGEX\\320\\7\\0\\0\\50\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\240%16sAPETAGEX%24s",
  };
  inputs_make_sources();
  const Samples expected = inputs_decode("lame --quiet -V2 a.wav a.mp3; ff -i b.wav b.mp3; " MPG123
                                         "a.mp3; " MPG123 "b.mp3");
  assert_int_equal(expected.count, 5 * 44100);
  for (size_t i = 0; i < COUNT_OF(tags); ++i) {
    POOL_SCOPE;
    inputs_make("printf '%s' >tag; cat a.mp3 tag b.mp3 tag >x", tags[i]);
    assert_reads("x", expected, TOLERANCE, NULL);
  }
}

TEST(a_file_with_no_summary_may_be_joined_on) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "lame --quiet a.wav a.mp3; lame --quiet -t b.wav b.mp3; cat a.mp3 b.mp3 >x\n" MPG123
      "a.mp3; " MPG123 "b.mp3");
  assert_reads("x", expected, TOLERANCE, NULL);
}

TEST(a_count_that_is_too_small_loses_nothing) {
  inputs_make_sources();
  const Samples whole =
      inputs_decode("lame --quiet a.wav x; " MPG123 "x; poke x 44 '\\0\\0\\0\\24'");
  const Reading reading = inputs_read("x", false, (ReaderOptions){0});
  assert_between(reading.samples.count, whole.count, whole.count + 4608);
  assert_memory_equal(reading.samples.values, whole.values, whole.count * sizeof(float));
}

TEST(a_start_within_a_frame_is_read_from_the_next) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("lame --quiet -t a.wav a.mp3; tail -c +2001 a.mp3 >x; " MPG123 "x");
  assert_reads("x", expected, TOLERANCE, "its first 89 bytes were skipped");
}

TEST(a_cut_is_seen_by_the_count_or_by_the_last_frame) {
  inputs_make_sources();
  // At 48 kHz, a frame has 384 bytes.
  inputs_make("lame --quiet --resample 48 a.wav a.mp3; head -c 7680 a.mp3 >counted\n"
              "tail -c +385 a.mp3 | head -c 7700 >plain");
  assert_reads("counted", inputs_decode(MPG123 "counted"), TOLERANCE, "holds 0.433 s of 1.000 s");
  assert_reads("plain", inputs_decode(MPG123 "plain"), TOLERANCE, "breaks off after 0.480 s");
}

TEST(damage_is_passed_and_placed) {
  inputs_make_sources();
  const Samples whole = inputs_decode("lame --quiet -t --resample 48 a.wav a.mp3; " MPG123 "a.mp3");
  static const char* const fillers[] = {"head -c 1000 /dev/zero", "printf %1000s"};
  for (size_t i = 0; i < COUNT_OF(fillers); ++i) {
    inputs_make("{ head -c 7680 a.mp3; %s; tail -c +7681 a.mp3; } >x", fillers[i]);
    assert_reads("x", whole, TOLERANCE, "damaged at 0.480 s: 1000 bytes");
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(each_kind_reads_as_mpg123_has_it),
      scratch_test(mp3_in_wav_is_read),
      scratch_test(joined_files_are_each_trimmed_whatever_tags_stand_between),
      scratch_test(a_file_with_no_summary_may_be_joined_on),
      scratch_test(a_count_that_is_too_small_loses_nothing),
      scratch_test(a_start_within_a_frame_is_read_from_the_next),
      scratch_test(a_cut_is_seen_by_the_count_or_by_the_last_frame),
      scratch_test(damage_is_passed_and_placed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

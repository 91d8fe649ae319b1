// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The input's tags reach the output, with libsndfile at both ends; and the writer's remarks.
// tests/metadata has the metadata that libsndfile cannot see.

#include "shell.h"

#include <sndfile.h>
#include <string.h>

enum { RATE = 48000, FRAMES = 4800 };

static SNDFILE* begin_input(const char* path, int container) {
  SF_INFO info = {.samplerate = RATE, .channels = 1, .format = container | SF_FORMAT_PCM_16};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  assert_non_null(file);
  return file;
}

static void end_input(SNDFILE* file) {
  static const short samples[FRAMES] = {1000};
  assert_int_equal(sf_writef_short(file, samples, FRAMES), FRAMES);
  assert_int_equal(sf_close(file), 0);
}

static void assert_tag(const char* path, int type, const char* text) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  const char* const found = sf_get_string(file, type);
  assert_string_equal(found ? found : "", text);
  assert_int_equal(info.frames, FRAMES);
  sf_close(file);
}

TEST(every_tag_survives_each_format_a_pipe_and_a_render_in_place) {
  static const struct {
    int type;
    const char* text;
  } tags[] = {
      {SF_STR_TITLE, "Caf\u00E9 %s"}, {SF_STR_ARTIST, "Odd"},         {SF_STR_ALBUM, "Even"},
      {SF_STR_DATE, "2026"},          {SF_STR_GENRE, "Drone"},        {SF_STR_TRACKNUMBER, "7"},
      {SF_STR_COPYRIGHT, "Free"},     {SF_STR_COMMENT, "Two\nlines"},
  };
  SNDFILE* const file = begin_input("in.wav", SF_FORMAT_WAV);
  for (size_t i = 0; i < COUNT_OF(tags); ++i) {
    sf_set_string(file, tags[i].type, tags[i].text);
  }
  end_input(file);

  shell_expect_success("oscillade render -i in.wav -o in.wav limiter && "
                       "for f in flac ogg caf aiff; do oscillade render -i in.wav -o a.$f; done && "
                       "oscillade render -i a.flac -o - | oscillade render -i - -o piped.wav");
  static const char* const paths[] = {"in.wav", "a.flac", "a.ogg", "a.caf", "piped.wav"};
  for (size_t p = 0; p < COUNT_OF(paths); ++p) {
    for (size_t i = 0; i < COUNT_OF(tags); ++i) {
      assert_tag(paths[p], tags[i].type, tags[i].text);
    }
  }
  assert_tag("a.aiff", SF_STR_ARTIST, "Odd");
}

TEST(latin_1_becomes_utf_8) {
  SNDFILE* const file = begin_input("in.wav", SF_FORMAT_WAV);
  sf_set_string(file, SF_STR_TITLE, "Caf\xE9");
  sf_set_string(file, SF_STR_ALBUM, "\xED\xBF\xBF"); // No character, though shaped like one.
  end_input(file);
  shell_expect_success("oscillade render -i in.wav -o a.flac");
  assert_tag("a.flac", SF_STR_TITLE, "Caf\u00E9");
  assert_tag("a.flac", SF_STR_ALBUM, "\u00ED\u00BF\u00BF");
}

static bool remarks(const char* words, const char* remark) {
  return strstr(shell_expect_success("oscillade render %s", words).err, remark);
}

TEST(a_name_of_another_format_gets_a_warning) {
  assert_true(remarks("-t 0.1 -o x.flac --format wav sine", "x.flac: this is wav"));
  assert_true(scratch_has_text("x.flac", "RIFF"));
  assert_false(remarks("-t 0.1 -o x.ogg --format opus sine", "this is"));
  assert_false(remarks("-t 0.1 -o x.bin --format wav sine", "this is"));
}

TEST(flac_takes_a_rate_that_its_frames_cannot_state) {
  shell_expect_success("oscillade render -t 21 -c 1 -o x.flac -r 88201 sine level=-100");
  const Outcome outcome = shell_expect_success("flac -st x.flac && metaflac --list x.flac");
  assert_non_null(strstr(outcome.out, "sample_rate: 88201 Hz"));
  assert_non_null(strstr(outcome.out, "point 2: sample_number=1232896"));
}

TEST(the_rounding_of_32_bit_integers_is_said) {
  shell_expect_success("sox -n -b 32 in.wav synth 0.1 sine 440");
  assert_true(remarks("-i in.wav -o a.wav", "32-bit integers were rounded"));
  assert_false(remarks("-i in.wav -o a.wav -b 16", "rounded"));
}

TEST(quality_is_for_lossy_formats) {
  shell_expect_refusal("render -o a.flac --quality 5 sine", STATUS_USAGE, "ogg, opus and mp3");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_tag_survives_each_format_a_pipe_and_a_render_in_place),
      scratch_test(latin_1_becomes_utf_8),
      scratch_test(a_name_of_another_format_gets_a_warning),
      scratch_test(flac_takes_a_rate_that_its_frames_cannot_state),
      scratch_test(the_rounding_of_32_bit_integers_is_said),
      scratch_test(quality_is_for_lossy_formats),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

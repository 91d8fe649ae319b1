// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The input's tags reach the output. libsndfile writes the one and reads the other.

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
  sf_set_string(file, SF_STR_ALBUM, "\xEF\xBF\xBF"); // No character, though shaped like one.
  end_input(file);
  shell_expect_success("oscillade render -i in.wav -o a.flac");
  assert_tag("a.flac", SF_STR_TITLE, "Caf\u00E9");
  assert_tag("a.flac", SF_STR_ALBUM, "\u00EF\u00BF\u00BF");
}

static bool reports_a_loss(const char* input) {
  return strstr(shell_expect_success("oscillade render -i %s -o a.wav", input).err, "not copied");
}

TEST(a_tag_is_copied_whole_up_to_its_limit_and_reported_past_it) {
  char text[2002] = "";
  for (size_t length = 2000; length <= 2001; ++length) {
    memset(text, 'x', length);
    SNDFILE* const file = begin_input("in.flac", SF_FORMAT_FLAC);
    sf_set_string(file, SF_STR_COMMENT, text);
    end_input(file);
    assert_true(reports_a_loss("in.flac") == (length > 2000));
    assert_tag("a.wav", SF_STR_COMMENT, length > 2000 ? "" : text);
  }
}

TEST(broadcast_data_that_is_left_behind_is_reported) {
  SNDFILE* const file = begin_input("in.wav", SF_FORMAT_WAV);
  SF_BROADCAST_INFO broadcast = {.description = "Take 3"};
  assert_true(sf_command(file, SFC_SET_BROADCAST_INFO, &broadcast, sizeof(broadcast)));
  end_input(file);
  assert_true(reports_a_loss("in.wav"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_tag_survives_each_format_a_pipe_and_a_render_in_place),
      scratch_test(latin_1_becomes_utf_8),
      scratch_test(a_tag_is_copied_whole_up_to_its_limit_and_reported_past_it),
      scratch_test(broadcast_data_that_is_left_behind_is_reported),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An input whose audio is not what its header states: nothing is hidden, and nothing is replaced.

#include "shell.h"

#include <string.h>

enum { RATE = 48000 };

static const char* const commands[] = {"render limiter -i", "render --loudness -20 -i",
                                       "normalize"};

/// Two seconds each, and the first one and a half of one.
static void write_inputs(void) {
  shell_expect_success("oscillade render -t 2 -b 16 -o a.wav noise && "
                       "oscillade render -o a.flac -i a.wav && head -c -96000 a.wav >cut.wav && "
                       "cp a.flac hurt.flac && "
                       "dd if=/dev/zero of=hurt.flac bs=1000 seek=200 count=1 conv=notrunc");
}

TEST(what_is_there_is_written_with_one_warning) {
  write_inputs();
  for (size_t i = 0; i < COUNT_OF(commands); ++i) {
    const Outcome file = shell_expect_success("oscillade %s cut.wav -o b.wav", commands[i]);
    const char* const warning = strstr(file.err, "oscillade: 'cut.wav'");
    assert_true(warning && !strstr(warning + 1, "oscillade:"));
    const Outcome pipe = shell_expect_success("cat cut.wav | oscillade %s - -o c.wav", commands[i]);
    assert_non_null(strstr(pipe.err, "truncated"));
    assert_int_equal(shell_render("-i b.wav").frames, 3 * RATE / 2);
    assert_sounds_alike(shell_render("-i b.wav"), shell_render("-i c.wav"), 0.0);
  }
  assert_non_null(strstr(shell_expect_success("oscillade measure cut.wav").err, "truncated"));
}

TEST(it_is_never_replaced_by_whatever_name_it_is_read) {
  write_inputs();
  shell_expect_success("ln -s cut.wav link.wav; cp cut.wav cut.old; cp hurt.flac hurt.old");
  static const char* const ways[] = {"cut.wav -o cut.wav", "link.wav -o ./cut.wav",
                                     "cut.wav -o link.wav", "- -o cut.wav <cut.wav",
                                     "hurt.flac -o hurt.flac"};
  for (size_t i = 0; i < COUNT_OF(commands); ++i) {
    for (size_t k = 0; k < COUNT_OF(ways); ++k) {
      const Outcome outcome = shell_run("oscillade %s %s", commands[i], ways[k]);
      assert_int_equal(outcome.status, STATUS_FAILURE);
      assert_non_null(strstr(outcome.err, "left as it was"));
    }
  }
  assert_int_equal(shell_run("oscillade normalize --album -o . a.wav hurt.flac").status,
                   STATUS_FAILURE);
  shell_expect_success("cmp cut.wav cut.old && cmp hurt.flac hurt.old");
}

TEST(a_pipe_that_holds_more_than_it_states_comes_out_whole) {
  write_inputs();
  const char* const joined = "cat a.wav a.wav | oscillade render -i - -o b.flac limiter";
  shell_expect_success("%s", joined);
  assert_int_equal(shell_render("-i b.flac").frames, 4 * RATE);
  assert_non_null(
      strstr(shell_expect_success("%s --fade 0.5", joined).err, "fade is not at its end"));
}

TEST(sound_is_never_replaced_by_silence) {
  write_inputs();
  const char* const muted = "oscillade render -i a.wav sine level=-100 combine=replace -o";
  assert_non_null(strstr(shell_expect_success("%s b.wav", muted).err, "the output is silent"));
  shell_expect_success("cp a.wav a.old && ! %s a.wav && cmp a.wav a.old", muted);

  const char* const silence = "oscillade render -o c.wav -b float -t 1 sine level=-100 2>log";
  assert_null(
      strstr(shell_expect_success("%s && oscillade render -i c.wav -o c.wav limiter", silence).err,
             "silent"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(what_is_there_is_written_with_one_warning),
      scratch_test(it_is_never_replaced_by_whatever_name_it_is_read),
      scratch_test(a_pipe_that_holds_more_than_it_states_comes_out_whole),
      scratch_test(sound_is_never_replaced_by_silence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

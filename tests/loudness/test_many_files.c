// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `normalize` on many files: folders, jobs, bad files and albums.

#include "files.h"
#include "levels.h"

static void write_tracks(void) {
  const Sound music = some_music();
  file_write("loud.wav", music, 44100, 2);
  file_write("quiet.wav", sound_scale(music, 0.5), 44100, 2);
  shell_write("bad.wav", "no audio");
}

TEST(it_goes_on_past_a_bad_file_and_any_number_of_jobs_gives_the_same_files) {
  write_tracks();
  const char* const files = "--loudness -12 --format flac loud.wav bad.wav gone.wav quiet.wav";
  const Outcome outcome = shell_run("oscillade normalize -j 3 -o new/folder %s", files);
  assert_int_equal(outcome.status, STATUS_FAILURE);
  assert_says(outcome.err, "bad.wav");
  assert_says(outcome.err, "2 of 4 files failed");
  assert_string_equal(shell_run("ls -A new/folder").out, "loud.flac\nquiet.flac\n");
  assert_on_target("new/folder/loud.flac", -12, -1);
  assert_on_target("new/folder/quiet.flac", -12, -1);
  shell_expect_success("oscillade normalize -j 1 -o one %s; diff -r one new/folder", files);
}

TEST(two_inputs_never_land_on_one_output_or_on_each_other) {
  write_tracks();
  shell_expect_success("mkdir a out; cp loud.wav a; cp loud.wav loud.w64; "
                       "ln -s ../quiet.wav out/loud.wav; cp quiet.wav kept");
  static const char* const refusals[][2] = {
      {"normalize -o new loud.wav a/loud.wav", "both be written to 'new/loud.wav'"},
      {"normalize -o new --format ogg loud.wav loud.w64", "both be written to 'new/loud.ogg'"},
      {"normalize -o out loud.wav quiet.wav", "over 'quiet.wav', another of the inputs"},
      {"normalize -o . quiet.wav out/loud.wav loud.wav", "'quiet.wav'"},
      {"normalize -o new.wav loud.wav quiet.wav", "give -o a folder"},
      {"normalize -o - loud.wav quiet.wav", "give -o a folder"},
      {"normalize -o new/ -", "standard input has no name"},
      {"normalize -o new/ --format flc loud.wav", "flc"},
      {"normalize -o a.wav -i loud.wav", "without -i"},
      {"normalize -o a.wav --loudness 14 loud.wav", "did you mean -14?"},
      {"normalize -o a.wav", "needs audio files"},
      {"measure - -", "only once"},
  };
  for (size_t i = 0; i < COUNT_OF(refusals); ++i) {
    shell_expect_refusal(refusals[i][0], STATUS_USAGE, refusals[i][1]);
  }
  shell_expect_success("cmp kept quiet.wav && test ! -e new");
}

TEST(an_album_gets_one_gain_in_its_own_folder) {
  write_tracks();
  const Outcome outcome =
      shell_run("oscillade normalize --album -f --loudness -27 -o . loud.wav bad.wav quiet.wav");
  assert_int_equal(outcome.status, STATUS_FAILURE);
  assert_says(outcome.err, "1 of 3 files failed");
  assert_sounds_alike(sound_scale(file_read("loud.wav"), 0.5), file_read("quiet.wav"), 0.0);
  shell_write("list", "file loud.wav\nfile quiet.wav\n");
  assert_near(ffmpeg_opinion("-f concat -i list").lufs, -27, 0.15); // The joint adds windows.
}

TEST(an_album_is_limited_only_where_it_must_be) {
  write_tracks();
  const Outcome outcome =
      shell_expect_success("oscillade normalize --album --loudness -19 -o out loud.wav quiet.wav");
  assert_says(outcome.err, "the album: -19.0 LUFS");
  const Opinion loud = ffmpeg_opinion("-i out/loud.wav");
  const Opinion quiet = ffmpeg_opinion("-i out/quiet.wav");
  assert_between(loud.true_peak_db, -1.1, -0.98);
  assert_near(10.0 * log10(0.5 * (pow(10.0, loud.lufs / 10.0) + pow(10.0, quiet.lufs / 10.0))), -19,
              0.1);
  assert_near(number_after(outcome.err, "; gain "), number_after(outcome.err, "plain gain of "), 0);
  const double gain = amplitude_of(number_after(outcome.err, "plain gain of "));
  assert_sounds_alike(file_read("out/quiet.wav"), sound_scale(file_read("quiet.wav"), gain), 1e-3);
}

TEST(a_second_run_in_place_writes_nothing_unless_more_is_asked) {
  write_tracks();
  static const char* const ways[] = {"", "--album"};
  for (size_t i = 0; i < COUNT_OF(ways); ++i) {
    const Outcome outcome = shell_expect_success(
        "run='oscillade normalize --loudness -24 %s -o . loud.wav quiet.wav'; $run && "
        "ls -i *.wav >before && $run && ls -i *.wav | cmp before && $run -r 8000",
        ways[i]);
    assert_says(outcome.err, "already, so it is left alone");
    assert_int_equal(file_read("loud.wav").frames, 6 * 8000);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(it_goes_on_past_a_bad_file_and_any_number_of_jobs_gives_the_same_files),
      scratch_test(two_inputs_never_land_on_one_output_or_on_each_other),
      scratch_test(an_album_gets_one_gain_in_its_own_folder),
      scratch_test(an_album_is_limited_only_where_it_must_be),
      scratch_test(a_second_run_in_place_writes_nothing_unless_more_is_asked),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

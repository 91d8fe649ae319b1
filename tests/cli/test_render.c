// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The options of render: length, start, fades, channels, inputs and pipes.

#include "levels.h"
#include "shell.h"

#include <sndfile.h>
#include <string.h>

enum { RATE = 48000 };

static void assert_shape(const char* path, int rate, int channels, int subtype, int frames) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  assert_non_null(file);
  sf_close(file);
  assert_int_equal(info.samplerate, rate);
  assert_int_equal(info.channels, channels);
  assert_int_equal(info.format & SF_FORMAT_SUBMASK, subtype);
  assert_int_equal(info.frames, frames);
}

TEST(the_default_is_ten_seconds_of_24_bit_stereo_at_48_khz) {
  shell_expect_success("oscillade render -o a.wav sine");
  assert_shape("a.wav", RATE, 2, SF_FORMAT_PCM_24, 10 * RATE);
}

TEST(an_input_sets_the_defaults_and_options_beat_them) {
  shell_expect_success("oscillade render sine --rate=22.05kHz -c1 -b 16 -t 0:02 --output in.wav");
  shell_expect_success("oscillade render -i in.wav -o a.flac limiter synth notes=A4:1");
  assert_shape("a.flac", 22050, 1, SF_FORMAT_PCM_16, 44100);
  shell_expect_success("oscillade render -i in.wav -o a.wav -r 8000 -c 2 -b float -t 3");
  assert_shape("a.wav", 8000, 2, SF_FORMAT_FLOAT, 24000);
}

TEST(impulses_in_the_first_and_last_frame_come_out_in_place) {
  enum { FRAMES = 3001 };
  static float impulses[FRAMES] = {[0] = 0.5f, [FRAMES - 1] = -0.25f};
  SF_INFO info = {.samplerate = RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  SNDFILE* const file = sf_open("impulses.wav", SFM_WRITE, &info);
  assert_int_equal(sf_writef_float(file, impulses, FRAMES), FRAMES);
  sf_close(file);

  const Sound input = {impulses, impulses, FRAMES};
  static const char* const ways[] = {"-i impulses.wav", "--block 7 -i - <impulses.wav"};
  for (size_t i = 0; i < COUNT_OF(ways); ++i) {
    const Sound output = shell_render("%s -c 2 limiter urn:mock:delay limiter_mono", ways[i]);
    assert_sounds_alike(input, output, 0.0);
  }
}

TEST(a_piped_wav_of_unknown_length_comes_out_whole) {
  shell_expect_success("oscillade render -o - -b 32 saw | head -c 100000 | oscillade render -i - "
                       "-b float -o piped.wav limiter");
  const Sound piped = shell_render("-i piped.wav");
  assert_between(piped.frames, (100000 - 200) / 8.0, 100000 / 8.0);
  assert_sounds_alike(piped, sound_part(shell_render("-t 1 saw"), 0, piped.frames), 1e-6);
}

TEST(start_gives_the_samples_of_the_full_render) {
  const char* const chain = "saw freq=100..900 noise color=pink chaos synth notes='A4:0.3 C5 E5' "
                            "limiter gain=18";
  const Sound full = shell_render("-t 1 %s", chain);
  const Sound part = shell_render("--start 0.7 -t 0.3 %s", chain);
  assert_sounds_alike(part, sound_part(full, RATE * 7 / 10, RATE * 3 / 10), 0.0);
}

TEST(start_jumps_into_a_loud_sequence_exactly) {
  const char* const chain = "-r 8000 200+7/70 310+4/60 pink/20";
  const Sound full = shell_render("-t 41 %s", chain);
  const Sound part = shell_render("--start 40 -t 1 %s", chain);
  assert_sounds_alike(part, sound_part(full, 320000, 8000), 0.0);
  assert_at_most(sample_peak(full.left, full.frames), 1.0);
}

TEST(start_without_a_length_runs_to_the_usual_end) {
  assert_int_equal(shell_render("--start 9.5 sine").frames, RATE / 2);
}

TEST(a_fade_is_half_a_cosine_at_each_end) {
  const Sound sound = shell_render("-t 1 --start 2 --fade 0.25 urn:mock:probe value=1");
  for (size_t i = 0; i < sound.frames; ++i) {
    const double from_edge_s = fmin((double)i, (double)(sound.frames - 1 - i)) / RATE;
    const double gain = pow(sin(M_PI / 2.0 * fmin(from_edge_s / 0.25, 1.0)), 2.0);
    assert_near(sound.left[i], gain, 1e-6);
    assert_near(sound.right[i], gain, 1e-6);
  }
}

TEST(fades_that_are_too_long_meet_in_the_middle) {
  assert_sounds_alike(shell_render("-t 1 --fade 5 sine"), shell_render("-t 1 --fade 0.5 sine"),
                      0.0);
}

TEST(one_channel_is_the_mean_of_the_two) {
  shell_expect_success("oscillade render -o mono.wav -b float -c 1 -t 0.1 sine amp=0.5 pan=1");
  assert_sounds_alike(shell_render("-i mono.wav -c 2"), shell_render("-t 0.1 sine amp=0.25"), 1e-7);
}

TEST(a_stream_runs_until_its_reader_leaves_and_then_ends_quietly) {
  const Outcome outcome = shell_expect_success(
      "{ oscillade render -o - --format raw -b 16 -r 8000 sine; echo $? >status; } | "
      "head -c 2000000; exit $(cat status)");
  assert_int_equal(outcome.out_size, 2000000); // Over a minute.
  assert_string_equal(outcome.err, "");
}

TEST(the_input_may_be_the_output) {
  shell_expect_success("oscillade render -o a.wav -b float -t 1 sine amp=0.5 && "
                       "oscillade render -i a.wav -o a.wav urn:mock:delay gain=0.5");
  assert_sounds_alike(shell_render("-i a.wav"), shell_render("-t 1 sine amp=0.25"), 1e-7);
}

TEST(an_interrupted_render_leaves_the_old_file_and_nothing_else) {
  // The input is a pipe that stays open, so the render cannot finish before the signal.
  const Outcome outcome = shell_expect_success(
      "oscillade render -o - saw | head -c 60000 >start.wav; mkfifo feed; mkdir kept; "
      "echo old >kept/a.wav; exec 3<>feed; oscillade render -i feed -o kept/a.wav 3>&- & "
      "cat start.wav >&3; while kill -0 $! && [ $(ls -A kept | wc -l) = 1 ]; do sleep 0.01; done; "
      "kill $!; ! wait $! && ls -A kept && cat kept/a.wav");
  assert_string_equal(outcome.out, "a.wav\nold\n");
}

TEST(breakpoints_past_the_default_length_get_a_hint) {
  const Outcome outcome = shell_expect_success("oscillade render -o a.wav sine freq=1@0,9@1:30");
  assert_non_null(strstr(outcome.err, "-t 90"));
}

static bool says(const char* words, const char* remark) {
  return strstr(shell_expect_success("oscillade render -t 0.1 -o a.wav %s", words).err, remark);
}

TEST(stereo_that_a_mono_input_mixes_down_gets_a_hint) {
  shell_expect_success("oscillade render -o mono.wav -c 1 -t 0.1 sine");
  assert_true(says("-i mono.wav convolver preset=small-room", "-c 2"));
  assert_false(says("-i mono.wav -c 1 convolver preset=small-room", "-c 2"));
  assert_false(says("-i mono.wav saw limiter gain=30", "-c 2"));
}

TEST(a_chain_that_makes_no_sound_gets_a_hint) {
  assert_true(says("synth", "silent"));
  assert_false(says("synth notes=A4", "silent"));
}

TEST(a_presets_glide_counts_as_chosen) {
  const char* const step = "level=-18 freq=220@0.1,440@0.1";
  assert_sounds_alike(shell_render("-t 0.5 saw preset=portamento %s", step),
                      shell_render("-t 0.5 saw glide=250 %s", step), 0.0);
}

TEST(closed_standard_streams_change_no_file) {
  static const char* const closings[] = {"2>&-", ">&- 2>&-", "<&- >&-", "<&- >&- 2>&-"};
  shell_expect_success(
      "oscillade render -o in.wav -t 2 noise; oscillade render -i in.wav -o a.wav limiter");
  for (size_t i = 0; i < COUNT_OF(closings); ++i) {
    shell_expect_success(
        "cp in.wav b.wav; oscillade render -f -i b.wav -o b.wav limiter %s && cmp a.wav b.wav",
        closings[i]);
  }
  assert_int_equal(shell_run("oscillade measure in.wav >&-").status, STATUS_FAILURE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(the_default_is_ten_seconds_of_24_bit_stereo_at_48_khz),
      scratch_test(an_input_sets_the_defaults_and_options_beat_them),
      scratch_test(impulses_in_the_first_and_last_frame_come_out_in_place),
      scratch_test(a_piped_wav_of_unknown_length_comes_out_whole),
      scratch_test(start_gives_the_samples_of_the_full_render),
      scratch_test(start_jumps_into_a_loud_sequence_exactly),
      scratch_test(start_without_a_length_runs_to_the_usual_end),
      scratch_test(a_fade_is_half_a_cosine_at_each_end),
      scratch_test(fades_that_are_too_long_meet_in_the_middle),
      scratch_test(one_channel_is_the_mean_of_the_two),
      scratch_test(a_stream_runs_until_its_reader_leaves_and_then_ends_quietly),
      scratch_test(the_input_may_be_the_output),
      scratch_test(an_interrupted_render_leaves_the_old_file_and_nothing_else),
      scratch_test(breakpoints_past_the_default_length_get_a_hint),
      scratch_test(stereo_that_a_mono_input_mixes_down_gets_a_hint),
      scratch_test(a_chain_that_makes_no_sound_gets_a_hint),
      scratch_test(a_presets_glide_counts_as_chosen),
      scratch_test(closed_standard_streams_change_no_file),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

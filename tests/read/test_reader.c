// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files that libsndfile writes, bad inputs, and resampling.

#include "child.h"
#include "clip.h"
#include "inputs.h"
#include "levels.h"
#include "pool.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RATE = 48000, FRAMES = 100000, BLOCK = 3000 };

enum { WAV_16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16, WAV_FLOAT = SF_FORMAT_WAV | SF_FORMAT_FLOAT };

static const struct {
  int format;
  Depth depth;
} kinds[] = {
    {WAV_16, DEPTH_16},
    {WAV_FLOAT, DEPTH_FLOAT},
    {SF_FORMAT_WAV | SF_FORMAT_PCM_U8, DEPTH_16},
    {SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, DEPTH_24},
    {SF_FORMAT_WAVEX | SF_FORMAT_PCM_32, DEPTH_32},
    {SF_FORMAT_RF64 | SF_FORMAT_PCM_24, DEPTH_24},
    {SF_FORMAT_W64 | SF_FORMAT_DOUBLE, DEPTH_FLOAT},
    {SF_FORMAT_AIFF | SF_FORMAT_PCM_24, DEPTH_24},
    {SF_FORMAT_AU | SF_FORMAT_ULAW, DEPTH_16},
    {SF_FORMAT_CAF | SF_FORMAT_PCM_16, DEPTH_16},
    {SF_FORMAT_CAF | SF_FORMAT_ALAC_16, DEPTH_16},
    {SF_FORMAT_FLAC | SF_FORMAT_PCM_24, DEPTH_24},
    {SF_FORMAT_OGG | SF_FORMAT_VORBIS, DEPTH_24},
    {SF_FORMAT_OGG | SF_FORMAT_OPUS, DEPTH_24},
};

/// Reads the file "in", as it is or through a pipe.
static bool read_in(bool is_piped, uint32_t rate, Clip* clip, Error* error) {
  const pid_t feeder = is_piped ? clip_pipe("in", "pipe") : 0;
  const bool is_read = clip_read(is_piped ? "pipe" : "in", rate, BLOCK, clip, error);
  if (is_piped) {
    child_wait(feeder);
  }
  return is_read;
}

/// Returns the shape that the file has; the pipe must give the same samples.
static AudioShape assert_reads_as(Clip expected) {
  Clip clip = {0};
  for (int is_piped = 1; is_piped >= 0; --is_piped) {
    Error error = {0};
    read_in(is_piped, 0, &clip, &error);
    assert_string_equal(error.message, "");
    assert_at_most(clip_difference(clip, expected), 1e-6);
    assert_true(clip.shape.frames == clip.frames ||
                (is_piped && clip.shape.frames == FRAMES_UNKNOWN));
  }
  return clip.shape;
}

static Clip tones(uint32_t channels, size_t frames) {
  return clip_tones(RATE, channels, DEPTH_FLOAT, frames, 0.5);
}

/// Returns what libsndfile reads back.
static Clip make_input(int format, Clip clip) {
  clip_witness_write(clip, "in", format);
  return clip_witness_read("in", &(SF_INFO){0});
}

static void patch_input(size_t offset, const void* bytes, size_t size) {
  const Contents file = scratch_read("in");
  memcpy(file.bytes + offset, bytes, size);
  scratch_write("in", file.bytes, file.size);
  free(file.bytes);
}

TEST(every_kind_reads_from_a_file_or_a_pipe_as_libsndfile_has_it) {
  for (uint32_t channels = 1; channels <= 2; ++channels) {
    const Clip clip = tones(channels, FRAMES);
    for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
      POOL_SCOPE;
      const Clip expected = make_input(kinds[i].format, clip);
      assert_int_equal(assert_reads_as(expected).depth, kinds[i].depth);
    }
  }
}

TEST(the_rare_containers_are_read_and_do_not_hang_when_cut) {
  static const int containers[] = {SF_FORMAT_PAF,   SF_FORMAT_SVX,  SF_FORMAT_NIST, SF_FORMAT_VOC,
                                   SF_FORMAT_IRCAM, SF_FORMAT_MAT4, SF_FORMAT_MAT5, SF_FORMAT_PVF,
                                   SF_FORMAT_SDS,   SF_FORMAT_AVR,  SF_FORMAT_MPC2K};
  for (size_t i = 0; i < COUNT_OF(containers); ++i) {
    POOL_SCOPE;
    assert_reads_as(make_input(containers[i] | SF_FORMAT_PCM_16, tones(1, 4000)));
    assert_int_equal(truncate("in", 5001), 0);
    assert_at_most(inputs_read("in", false, (ReaderOptions){0}).frames, 4000);
  }
}

TEST(a_pipe_is_read_past_the_head_that_is_kept) {
  const Clip clip = clip_tones(RATE, 2, DEPTH_FLOAT, 1200000, 0.5);
  clip_witness_write(clip, "in", SF_FORMAT_WAV | SF_FORMAT_DOUBLE);
  assert_reads_as(clip);
}

TEST(a_wav_of_unknown_length_is_read_to_its_end) {
  // The sizes of RIFF and of the data, as programs that write to a pipe leave them.
  static const uint32_t sizes[][2] = {{0xffffffff, 0xffffffff},
                                      {0x7ffff024, 0x7ffff000},
                                      {0x80000024, 0x80000000},
                                      {0x7fffffff, 0x7fffffff},
                                      {36, 0},
                                      {8, 0},
                                      {0, 0}};
  const Clip expected = make_input(WAV_16, tones(2, FRAMES));
  for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
    patch_input(4, &sizes[i][0], 4);
    patch_input(40, &sizes[i][1], 4);
    assert_int_equal(assert_reads_as(expected).depth, DEPTH_16);
  }
}

TEST(the_writers_streams_of_unknown_length_read_back) {
  Clip clip = clip_tones(RATE, 2, DEPTH_24, FRAMES, 0.5);
  clip.shape.frames = FRAMES_UNKNOWN;
  static const Format formats[] = {FORMAT_WAV, FORMAT_FLAC};
  for (size_t i = 0; i < COUNT_OF(formats); ++i) {
    const pid_t listener = clip_pipe("pipe", "in");
    assert_true(clip_write(clip, "pipe", formats[i], BLOCK, NULL, &(Error){0}));
    child_wait(listener);
    assert_reads_as(clip);
  }
}

TEST(a_chunk_after_the_samples_is_not_taken_for_audio) {
  static const char chunk[] = "LIST\4\0\0\0INFO";
  for (size_t frames = 0; frames <= FRAMES; frames += FRAMES) {
    const Clip expected = make_input(WAV_16, tones(2, frames));
    const uint32_t size = (uint32_t)(44 + 4 * frames + sizeof(chunk) - 1);
    assert_int_equal(truncate("in", size), 0);
    patch_input(44 + 4 * frames, chunk, sizeof(chunk) - 1);
    patch_input(4, &(uint32_t){size - 8}, 4);
    assert_reads_as(expected);
  }
}

TEST(every_kind_of_truncated_input_is_called_so) {
  const Clip clip = tones(2, FRAMES);
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    POOL_SCOPE;
    clip_witness_write(clip, "in", kinds[i].format);
    const Contents file = scratch_read("in");
    scratch_write("in", file.bytes, file.size * 3 / 4);
    free(file.bytes);
    for (int is_piped = 0; is_piped < 2; ++is_piped) {
      const Reading reading = inputs_read("in", is_piped, (ReaderOptions){0});
      assert_says(reading.error.status ? &reading.error : &reading.warning, "truncated");
    }
  }
}

TEST(an_input_cut_within_its_header_is_never_taken_for_whole) {
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    clip_witness_write(tones(2, 5000), "in", kinds[i].format);
    for (off_t size = 130; size >= 0; --size) {
      POOL_SCOPE;
      assert_int_equal(truncate("in", size), 0);
      const Reading reading = inputs_read("in", size % 8 == 0, (ReaderOptions){0});
      assert_true(reading.error.status || reading.warning.status);
    }
  }
}

TEST(an_input_that_cannot_be_used_is_named_with_its_cause) {
  Error error = {0};
  assert_null(reader_open("in", (ReaderOptions){0}, &error));
  assert_non_null(strstr(error.message, "'in': No such file"));
  assert_null(reader_open(".", (ReaderOptions){0}, &error));
  assert_non_null(strstr(error.message, "directory"));

  scratch_write("in", "", 0);
  assert_refused("in", "empty");
  static const char text[] = "These are words, and no kind of sound file at all.";
  scratch_write("in", text, sizeof(text));
  assert_refused("in", "not audio");
  clip_witness_write(clip_silence(RATE, 9, DEPTH_16, 100), "in", WAV_16);
  assert_refused("in", "9 channels");
}

TEST(samples_that_are_not_finite_read_as_zero) {
  const Clip clip = clip_tones(RATE, 2, DEPTH_FLOAT, FRAMES, 2.0);
  clip.left[9] = NAN;
  clip.right[9] = INFINITY;
  clip_witness_write(clip, "in", WAV_FLOAT);
  clip.left[9] = clip.right[9] = 0.0f;
  assert_reads_as(clip);
}

TEST(resampled_tones_are_in_phase_and_of_the_right_length) {
  static const uint32_t rates[][2] = {
      {44100, 48000}, {48000, 44100}, {8000, 384000}, {192000, 8000}};
  for (size_t i = 0; i < 2 * COUNT_OF(rates); ++i) {
    const uint32_t from = rates[i / 2][0];
    const uint32_t to = rates[i / 2][1];
    const uint32_t channels = 1 + i % 2;
    const size_t frames = from / 2 + 7;
    clip_witness_write(clip_tones(from, channels, DEPTH_FLOAT, frames, 0.5), "in", WAV_FLOAT);
    Clip clip = {0};
    assert_true(read_in(i % 2, to, &clip, &(Error){0}));
    assert_int_equal(clip.frames, lround((double)frames * to / from));
    assert_int_equal(clip.shape.frames, clip.frames);

    // The abrupt ends ring, as they must.
    const Clip exact = clip_tones(to, channels, DEPTH_FLOAT, clip.frames, 0.5);
    const size_t edge = to / 10;
    const size_t middle = clip.frames - 2 * edge;
    assert_at_most(largest_difference(clip.left + edge, exact.left + edge, middle), 1e-6);
    assert_at_most(largest_difference(clip.right + edge, exact.right + edge, middle), 1e-6);
  }
}

TEST(resampling_does_not_depend_on_the_block_cuts_and_ends_in_silence) {
  make_input(WAV_FLOAT, tones(2, 9999));
  Clip small = {0};
  Clip large = {0};
  assert_true(clip_read("in", 44100, 1, &small, &(Error){0}));
  assert_true(clip_read("in", 44100, FRAMES, &large, &(Error){0}));
  assert_near(clip_difference(small, large), 0.0, 0.0);
  assert_near(sample_peak(large.left + large.frames, FRAMES - large.frames), 0.0, 0.0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_kind_reads_from_a_file_or_a_pipe_as_libsndfile_has_it),
      scratch_test(the_rare_containers_are_read_and_do_not_hang_when_cut),
      scratch_test(a_pipe_is_read_past_the_head_that_is_kept),
      scratch_test(a_wav_of_unknown_length_is_read_to_its_end),
      scratch_test(the_writers_streams_of_unknown_length_read_back),
      scratch_test(a_chunk_after_the_samples_is_not_taken_for_audio),
      scratch_test(every_kind_of_truncated_input_is_called_so),
      scratch_test(an_input_cut_within_its_header_is_never_taken_for_whole),
      scratch_test(an_input_that_cannot_be_used_is_named_with_its_cause),
      scratch_test(samples_that_are_not_finite_read_as_zero),
      scratch_test(resampled_tones_are_in_phase_and_of_the_right_length),
      scratch_test(resampling_does_not_depend_on_the_block_cuts_and_ends_in_silence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

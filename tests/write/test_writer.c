// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The lossless formats, their depths and their dither, as libsndfile reads them.

#include "child.h"
#include "clip.h"
#include "levels.h"
#include "media/write/pcm_header.h"
#include "spectrum.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RATE = 44100, FRAMES = 20001, BLOCK = 4096 };

static const double step_16 = 1.0 / 32768.0;

/// Those that libsndfile gives back at the same rate and length. test_lossy.c has the others.
static const Format formats[] = {FORMAT_WAV, FORMAT_FLAC, FORMAT_OGG, FORMAT_AIFF,
                                 FORMAT_CAF, FORMAT_W64,  FORMAT_RAW};
static const int containers[] = {
    [FORMAT_WAV] = SF_FORMAT_WAV,   [FORMAT_FLAC] = SF_FORMAT_FLAC, [FORMAT_OGG] = SF_FORMAT_OGG,
    [FORMAT_AIFF] = SF_FORMAT_AIFF, [FORMAT_CAF] = SF_FORMAT_CAF,   [FORMAT_W64] = SF_FORMAT_W64,
    [FORMAT_RAW] = SF_FORMAT_RAW};
static const int codings[] = {SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_PCM_32,
                              SF_FORMAT_FLOAT};

/// Reads "out" with libsndfile, and checks that it is of the kind that was asked for.
static Clip read_back(AudioShape shape, Format format) {
  const int expected =
      containers[format] | (format == FORMAT_OGG ? SF_FORMAT_VORBIS : codings[shape.depth]);
  SF_INFO info = {0};
  if (format == FORMAT_RAW) {
    info = (SF_INFO){.samplerate = (int)shape.rate,
                     .channels = (int)shape.channels,
                     .format = expected | SF_ENDIAN_LITTLE};
  }
  const Clip clip = clip_witness_read("out", &info);
  assert_int_equal(info.format & ~SF_FORMAT_ENDMASK, expected);
  return clip;
}

static Clip round_trip(Clip clip, Format format, size_t block, Tally* tally) {
  assert_true(clip_write(clip, "out", format, block, tally, &(Error){0}));
  return read_back(clip.shape, format);
}

/// Half a step, and one more where there is dither.
static double tolerance(Format format, Depth depth) {
  const double by_depth[] = {1.5 * step_16, 0x1p-24, 0x1p-32, 0.0};
  return format == FORMAT_OGG ? 0.1 : by_depth[depth];
}

TEST(every_format_and_depth_holds_the_samples) {
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    const Format format = formats[f];
    for (Depth depth = DEPTH_16; depth <= format_nearest_depth(format, DEPTH_FLOAT); ++depth) {
      for (uint32_t channels = 1; channels <= 2; ++channels) {
        const Clip clip = clip_tones(RATE, channels, depth, FRAMES + channels - 1, 0.5);
        assert_at_most(clip_difference(round_trip(clip, format, BLOCK, NULL), clip),
                       tolerance(format, depth));
      }
    }
  }
}

TEST(a_render_of_no_frames_is_a_valid_file) {
  for (size_t f = 0; formats[f] != FORMAT_RAW; ++f) {
    assert_int_equal(round_trip(clip_silence(RATE, 2, DEPTH_24, 0), formats[f], 1, NULL).frames, 0);
  }
}

TEST(every_format_goes_down_a_pipe) {
  const Clip clip = clip_tones(RATE, 2, DEPTH_24, FRAMES, 0.5);
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    const Format format = formats[f];
    const pid_t listener = clip_pipe("pipe", "out");
    assert_true(clip_write(clip, "pipe", format, BLOCK, NULL, &(Error){0}));
    assert_int_equal(child_wait(listener), 0);
    assert_at_most(clip_difference(read_back(clip.shape, format), clip),
                   tolerance(format, DEPTH_24));
  }
}

TEST(a_stream_of_unknown_length_is_written_or_refused_at_once) {
  Clip clip = clip_tones(RATE, 2, DEPTH_24, FRAMES, 0.5);
  clip.shape.frames = FRAMES_UNKNOWN;
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    const Format format = formats[f];
    const double allowed = tolerance(format, DEPTH_24);
    assert_at_most(clip_difference(round_trip(clip, format, BLOCK, NULL), clip), allowed);

    Error error = {0};
    const pid_t listener = clip_pipe("pipe", "out");
    const bool is_written = clip_write(clip, "pipe", format, BLOCK, NULL, &error);
    child_wait(listener);
    if (format == FORMAT_AIFF || format == FORMAT_CAF || format == FORMAT_W64) {
      assert_true(!is_written && strstr(error.message, "needs a length"));
    } else {
      assert_at_most(clip_difference(read_back(clip.shape, format), clip), allowed);
    }
  }
}

// The file has a hole where the samples would be, so it takes no room.
TEST(wav_becomes_rf64_just_where_32_bits_end) {
  const PcmLayout layout = {CONTAINER_WAV, {RATE, 2, DEPTH_16, FRAMES_UNKNOWN, 0}, {0}, 0};
  Buffer header = {0};
  pcm_header_pack(&layout, FRAMES_UNKNOWN, &header);
  const size_t stream_header_bytes = header.size;
  const uint64_t lengths[] = {(1U << 30U) - 100, 1U << 30U, 5ULL << 30U};
  for (size_t i = 0; i < COUNT_OF(lengths); ++i) {
    header.size = 0;
    pcm_header_pack(&layout, lengths[i], &header);
    assert_int_equal(header.size, stream_header_bytes);
    scratch_write("out", header.bytes, header.size);
    assert_int_equal(truncate("out", (off_t)(header.size + 4 * lengths[i])), 0);

    SF_INFO info = {0};
    clip_witness_read("out", &info);
    assert_int_equal(info.frames, lengths[i]);
    assert_int_equal(info.format & SF_FORMAT_TYPEMASK, i == 0 ? SF_FORMAT_WAV : SF_FORMAT_RF64);
  }
  buffer_free(&header);
}

TEST(a_wav_file_of_odd_size_is_padded_and_says_so) {
  const Clip clip = clip_tones(RATE, 1, DEPTH_24, FRAMES, 0.5);
  assert_at_most(clip_difference(round_trip(clip, FORMAT_WAV, BLOCK, NULL), clip), 0x1p-24);
  const Contents file = scratch_read("out");
  uint32_t riff_bytes = 0;
  memcpy(&riff_bytes, file.bytes + 4, sizeof(riff_bytes));
  free(file.bytes);
  assert_int_equal(file.size % 2, 0);
  assert_int_equal(riff_bytes + 8, file.size);
}

// Triangular dither is the least that makes both the mean and the power of the error constant.
TEST(dither_error_is_the_same_at_any_level_within_a_step) {
  enum { COUNT = 1 << 17 };
  for (int eighths = -7; eighths < 8; eighths += 2) {
    const Clip clip = clip_silence(RATE, 2, DEPTH_16, COUNT);
    const float level = (float)(step_16 * eighths / 8.0);
    for (size_t i = 0; i < COUNT; ++i) {
      clip.left[i] = clip.right[i] = level;
    }
    const Clip error = round_trip(clip, FORMAT_WAV, BLOCK, NULL);
    for (size_t i = 0; i < COUNT; ++i) {
      error.left[i] -= level;
      error.right[i] -= level;
    }
    assert_near(mean(error.left, COUNT) / step_16, 0.0, 0.006);
    assert_near(rms(error.left, COUNT) / step_16, 0.5, 0.005);
    assert_near(correlation(error.left, error.right, COUNT), 0.0, 0.012);
  }
}

TEST(a_sine_under_the_last_bit_comes_through_over_white_noise) {
  enum { COUNT = 1 << 20 };
  const Clip clip = clip_tones(RATE, 1, DEPTH_16, COUNT, 0.4 * step_16);
  const Clip heard = round_trip(clip, FORMAT_WAV, BLOCK, NULL);
  Spectrum spectrum = spectrum_of(heard.left, COUNT, RATE);
  assert_near(spectrum_amplitude(&spectrum, 997.0) / step_16, 0.4, 0.005);
  assert_at_most(spectrum_amplitude(&spectrum, 3 * 997.0) / step_16, 0.01);
  spectrum_free(&spectrum);

  for (size_t i = 0; i < COUNT; ++i) {
    heard.left[i] -= clip.left[i];
  }
  for (size_t lag = 1; lag <= 32; ++lag) {
    assert_near(correlation(heard.left, heard.left + lag, COUNT - lag), 0.0, 0.004);
  }
}

TEST(dither_depends_on_neither_the_block_cuts_nor_the_start) {
  enum { START = 777 };
  const Clip clip = clip_tones(RATE, 2, DEPTH_16, FRAMES, 0.5);
  const Clip whole = round_trip(clip, FORMAT_WAV, FRAMES, NULL);
  assert_near(clip_difference(round_trip(clip, FORMAT_WAV, 1, NULL), whole), 0.0, 0.0);
  assert_near(clip_difference(round_trip(clip, FORMAT_FLAC, 1031, NULL), whole), 0.0, 0.0);

  Error error = {0};
  const WriterSetup setup = {.format = FORMAT_RAW, .shape = clip.shape, .first_frame = START};
  Writer* const writer = writer_create("out", &setup, &error);
  assert_true(writer_write(writer, (const float* const[]){clip.left + START, clip.right + START},
                           FRAMES - START, &error));
  assert_true(writer_finish(writer, &error));
  writer_close(writer);
  assert_memory_equal(read_back(clip.shape, FORMAT_RAW).right, whole.right + START,
                      (FRAMES - START) * sizeof(float));
}

TEST(every_16_bit_value_passes_bit_for_bit) {
  for (Depth depth = DEPTH_16; depth <= DEPTH_FLOAT; ++depth) {
    const Clip clip = clip_silence(RATE, 2, depth, 65536);
    for (int i = 0; i < 65536; ++i) {
      clip.left[i] = (float)((i - 32768) * step_16);
    }
    assert_near(clip_difference(round_trip(clip, FORMAT_WAV, BLOCK, NULL), clip), 0.0, 0.0);
  }
}

TEST(clipping_is_counted_and_never_wraps) {
  for (Depth depth = DEPTH_16; depth < DEPTH_FLOAT; ++depth) {
    const Clip clip = clip_tones(RATE, 1, depth, FRAMES, 1.01);
    const float extremes[] = {1.0f, -1.0f, 0.99999994f, -0.99999994f, 1.0000001f, -3e30f, 65536.0f};
    memcpy(clip.left, extremes, sizeof(extremes));
    Tally tally = {0};
    const Clip heard = round_trip(clip, FORMAT_WAV, 333, &tally);

    size_t overs = 0;
    for (size_t i = 0; i < FRAMES; ++i) {
      overs += fabsf(clip.left[i]) > 1.0f;
      assert_near(heard.left[i], fmaxf(fminf(clip.left[i], 1.0f), -1.0f), 1.5 * step_16);
    }
    assert_int_equal(tally.clipped_samples, overs);
    assert_int_equal(tally.frames, FRAMES);
    assert_near(tally.peak, 3e30f, 0.0);
  }
}

TEST(floats_keep_their_overs_but_nothing_that_is_not_finite) {
  const Clip clip = clip_tones(RATE, 2, DEPTH_FLOAT, FRAMES, 4.0);
  clip.left[5] = NAN;
  clip.right[6] = -INFINITY;
  Tally tally = {0};
  const Clip heard = round_trip(clip, FORMAT_WAV, BLOCK, &tally);
  clip.left[5] = clip.right[6] = 0.0f;
  assert_near(clip_difference(heard, clip), 0.0, 0.0);
  assert_int_equal(tally.clipped_samples, 0);
  assert_near(tally.peak, 4.0, 1e-5);
}

static void assert_refused(Format format, AudioShape shape, const char* cause) {
  Error error = {0};
  assert_null(clip_writer("out", format, shape, &error));
  assert_int_equal(error.status, STATUS_USAGE);
  assert_non_null(strstr(error.message, cause));
  assert_int_equal(scratch_entries(), 0);
}

TEST(what_a_format_cannot_hold_is_refused_before_any_writing) {
  assert_refused(FORMAT_FLAC, (AudioShape){RATE, 2, DEPTH_FLOAT, 1, 0}, "-b 24");
  assert_refused(FORMAT_OGG, (AudioShape){384000, 2, DEPTH_24, 1, 0}, "384000");
  assert_refused(FORMAT_AIFF, (AudioShape){RATE, 2, DEPTH_16, 1U << 30U, 0}, "4 GiB");
}

TEST(the_format_comes_from_its_name_or_else_the_extension) {
  Error error = {0};
  Format format = FORMAT_RAW;
  assert_true(format_choose(NULL, "a.b/Song.AIF", &format, &error) && format == FORMAT_AIFF);
  assert_true(format_choose("flac", "song.wav", &format, &error) && format == FORMAT_FLAC);
  assert_true(format_choose(NULL, "-", &format, &error) && format == FORMAT_WAV);
  assert_true(format_choose(NULL, "/dev/null", &format, &error) && format == FORMAT_WAV);
  assert_false(format_choose(NULL, "night.sbg", &format, &error));
  assert_non_null(strstr(error.message, "night.sbg"));
  assert_false(format_choose("mp9", "song.wav", &format, &error));
  assert_non_null(strstr(error.message, "mp9"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_format_and_depth_holds_the_samples),
      scratch_test(a_render_of_no_frames_is_a_valid_file),
      scratch_test(every_format_goes_down_a_pipe),
      scratch_test(a_stream_of_unknown_length_is_written_or_refused_at_once),
      scratch_test(wav_becomes_rf64_just_where_32_bits_end),
      scratch_test(a_wav_file_of_odd_size_is_padded_and_says_so),
      scratch_test(dither_error_is_the_same_at_any_level_within_a_step),
      scratch_test(a_sine_under_the_last_bit_comes_through_over_white_noise),
      scratch_test(dither_depends_on_neither_the_block_cuts_nor_the_start),
      scratch_test(every_16_bit_value_passes_bit_for_bit),
      scratch_test(clipping_is_counted_and_never_wraps),
      scratch_test(floats_keep_their_overs_but_nothing_that_is_not_finite),
      scratch_test(what_a_format_cannot_hold_is_refused_before_any_writing),
      scratch_test(the_format_comes_from_its_name_or_else_the_extension),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

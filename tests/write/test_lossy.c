// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vorbis, Opus and MP3, as libsndfile, opusdec and mpg123 give them back.

#include "child.h"
#include "clip.h"
#include "levels.h"
#include "signals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RATE = 48000, BLOCK = 777 };

static const Format formats[] = {FORMAT_OGG, FORMAT_OPUS, FORMAT_MP3};

static Clip decode(Format format, uint32_t rate) {
  if (format == FORMAT_OGG) {
    return clip_witness_read("out", &(SF_INFO){0});
  }
  char opusdec[64];
  snprintf(opusdec, sizeof(opusdec), "opusdec --float --rate %u out decoded.wav", rate);
  const char* const command = format == FORMAT_MP3 ? "mpg123 -e f32 -w decoded.wav out" : opusdec;
  assert_int_equal(child_wait(child_start(NULL, command, "log")), 0);
  return clip_witness_read("decoded.wav", &(SF_INFO){0});
}

static void hear(void* context, const float* const* channels, size_t frames) {
  Clip* const heard = context;
  assert_true(heard->frames + frames <= heard->shape.frames);
  memcpy(heard->left + heard->frames, channels[0], frames * sizeof(float));
  memcpy(heard->right + heard->frames, channels[heard->shape.channels - 1], frames * sizeof(float));
  heard->frames += frames;
}

/// Writes "out", and returns what the listener heard.
static Clip encode(Clip clip, WriterSetup setup, Tally* tally) {
  Clip heard = clip_silence(format_stored_rate(setup.format, clip.shape.rate), clip.shape.channels,
                            DEPTH_FLOAT, 8 * clip.frames);
  heard.frames = 0;
  setup.shape = clip.shape;
  setup.listener = (WriterListener){hear, &heard};
  Error error = {0};
  Writer* const writer = writer_create("out", &setup, &error);
  assert_true(writer && writer_write(writer, (const float* const[]){clip.left, clip.right},
                                     clip.frames, &error));
  assert_true(writer_finish(writer, &error));
  *tally = writer_tally(writer);
  writer_close(writer);
  return heard;
}

static Clip music(void) {
  const Sound sound = signal_music(1.0, RATE, 7);
  for (size_t i = 0; i < sound.frames; ++i) {
    sound.left[i] = fmaxf(fminf(4.0f * sound.left[i], 0.9f), -0.9f);
    sound.right[i] = fmaxf(fminf(4.0f * sound.right[i], 0.9f), -0.9f);
  }
  return (Clip){{RATE, 2, DEPTH_16, sound.frames, 0}, sound.frames, sound.left, sound.right};
}

// One frame of delay would bring the correlation of these tones down to 0.99.
TEST(any_length_comes_back_exactly_and_in_time) {
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    FOR_EACH(frames, 1, 648, 960, 1152, 20001) {
      check_case("%s, %g frames", format_name(formats[f]), frames);
      const Clip clip = clip_tones(RATE, frames == 960 ? 1 : 2, DEPTH_16, (size_t)frames, 0.5);
      assert_true(clip_write(clip, "out", formats[f], BLOCK, NULL, &(Error){0}));
      const Clip decoded = decode(formats[f], RATE);
      assert_near(decoded.frames, frames, 0);
      if (frames > 1) {
        assert_at_least(correlation(decoded.right, clip.right, clip.frames), 0.995);
      }
    }
  }
}

TEST(a_rate_that_the_codec_lacks_is_converted_with_no_delay) {
  static const struct {
    Format format;
    uint32_t rate;
    uint32_t decoded_rate;
  } cases[] = {{FORMAT_OPUS, 44100, 44100}, {FORMAT_OPUS, 8000, 48000}, {FORMAT_MP3, 96000, 48000},
               {FORMAT_MP3, 176400, 44100}, {FORMAT_MP3, 10000, 11025}, {FORMAT_MP3, 8000, 8000}};
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    check_case("%s at %u Hz", format_name(cases[i].format), cases[i].rate);
    const uint32_t rate = cases[i].decoded_rate;
    const Clip clip = clip_tones(cases[i].rate, 2, DEPTH_16, cases[i].rate / 5 + 3, 0.5);
    Tally tally = {0};
    const Clip heard = encode(clip, (WriterSetup){.format = cases[i].format}, &tally);
    const Clip decoded = decode(cases[i].format, rate);
    assert_int_equal(decoded.shape.rate, rate);
    assert_near(decoded.frames, ceil((double)clip.frames * rate / cases[i].rate), 0);
    assert_near(heard.frames, ceil((double)clip.frames * heard.shape.rate / cases[i].rate), 0);
    const Clip expected = clip_tones(rate, 2, DEPTH_16, decoded.frames, 0.5);
    assert_at_least(correlation(decoded.right, expected.right, decoded.frames), 0.995);
  }
}

TEST(the_listener_and_the_peak_have_what_a_player_decodes) {
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    check_case("%s", format_name(formats[f]));
    Tally tally = {0};
    const Clip heard = encode(music(), (WriterSetup){.format = formats[f]}, &tally);
    const Clip decoded = decode(formats[f], RATE);
    assert_at_most(clip_difference(heard, decoded), 1e-4);
    const double peak =
        worse(true_peak(decoded.left, decoded.frames), true_peak(decoded.right, decoded.frames));
    assert_near(decibels((double)tally.decoded_peak), decibels(peak), 0.05);
    assert_at_least(tally.decoded_peak, 1.05f * tally.peak);
  }
}

TEST(the_listener_has_the_dither_and_clipping_of_a_lossless_file) {
  for (Depth depth = DEPTH_16; depth <= DEPTH_FLOAT; ++depth) {
    const Clip clip = clip_tones(RATE, 2, depth, 3000, 1.1);
    const Clip heard = encode(clip, (WriterSetup){.format = FORMAT_AIFF}, &(Tally){0});
    assert_near(clip_difference(heard, clip_witness_read("out", &(SF_INFO){0})), 0.0, 0.0);
  }
}

TEST(a_higher_quality_is_larger_and_nearer) {
  const Clip clip = music();
  for (size_t f = 0; f < COUNT_OF(formats); ++f) {
    double last_size = 0.0;
    double last_likeness = 0.0;
    FOR_EACH(quality, 0, 4.5, 10) {
      check_case("%s at %g", format_name(formats[f]), quality);
      const WriterSetup setup = {.format = formats[f], .has_quality = true, .quality = quality};
      const double likeness =
          correlation(encode(clip, setup, &(Tally){0}).left, clip.left, clip.frames);
      const Contents file = scratch_read("out");
      free(file.bytes);
      assert_at_least(file.size, 1.2 * last_size);
      assert_at_least(likeness, last_likeness);
      last_size = (double)file.size;
      last_likeness = likeness;
    }
  }
}

TEST(a_pipe_is_gapless_but_for_mp3_of_unknown_length) {
  Clip clip = clip_tones(RATE, 2, DEPTH_16, 5000, 0.5);
  for (size_t i = 0; i < 2 * COUNT_OF(formats); ++i) {
    const Format format = formats[i / 2];
    clip.shape.frames = i % 2 ? FRAMES_UNKNOWN : clip.frames;
    const pid_t listener = clip_pipe("pipe", "out");
    assert_true(clip_write(clip, "pipe", format, BLOCK, NULL, &(Error){0}));
    assert_int_equal(child_wait(listener), 0);
    const size_t slack = format == FORMAT_MP3 && i % 2 ? 3 * 1152 : 0;
    assert_between(decode(format, RATE).frames, clip.frames, clip.frames + slack);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(any_length_comes_back_exactly_and_in_time),
      scratch_test(a_rate_that_the_codec_lacks_is_converted_with_no_delay),
      scratch_test(the_listener_and_the_peak_have_what_a_player_decodes),
      scratch_test(the_listener_has_the_dither_and_clipping_of_a_lossless_file),
      scratch_test(a_higher_quality_is_larger_and_nearer),
      scratch_test(a_pipe_is_gapless_but_for_mp3_of_unknown_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plain samples: their codings, and headers whose sizes are false.

#include "inputs.h"
#include "pool.h"

#include <stdlib.h>
#include <string.h>

TEST(every_coding_reads_as_sox_has_it) {
  static const char* const kinds[] = {
      "-b 8 x.wav",          "-b 24 x.wav",       "-B x.wav",       "-e a-law x.wav",
      "-e mu-law x.au",      "-b 8 x.aiff",       "-b 24 x.aiff",   "-e float -b 64 x.aifc",
      "-e float -b 32 x.au", "-b 32 -L x.au",     "-b 24 -L x.caf", "-b 24 x.w64",
      "-b 8 -c 1 x.wav",     "-e ms-adpcm x.wav", "x.sph",          "x.sf",
  };
  inputs_make_sources();
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    POOL_SCOPE;
    const char* const name = strchr(kinds[i], 'x');
    const Samples expected =
        inputs_decode("sox a.wav %s trim 0 9999s; sox %s -t f32 -", kinds[i], name);
    assert_reads(name, expected, 1e-7, NULL);
  }
}

TEST(streams_from_ffmpeg_and_sox_are_read_to_their_end) {
  static const char* const types[] = {"wav", "w64", "aiff", "caf", "au"};
  inputs_make_sources();
  const Samples once = inputs_decode("sox a.wav -t f32 -");
  const Samples twice = inputs_decode("sox a.wav a.wav -t f32 -");
  for (size_t i = 0; i < COUNT_OF(types); ++i) {
    POOL_SCOPE;
    inputs_make("ff -i a.wav -f %s - | cat >by-ffmpeg; cat by-ffmpeg by-ffmpeg >joined\n"
                "sox a.wav -t s16 - | sox -t s16 -r 44100 -c 2 - -t %s - | cat >by-sox",
                types[i], types[i]);
    assert_reads("by-ffmpeg", once, 0.0, NULL);
    assert_reads("by-sox", once, 0.0, NULL);
    assert_reads("joined", twice, 0.0, NULL);
  }
  inputs_make("ff -i a.wav -rf64 always whole.wav -rf64 always -f wav - | cat >streamed.wav");
  assert_reads("whole.wav", once, 0.0, NULL);
  assert_reads("streamed.wav", once, 0.0, NULL);
}

TEST(tags_after_samples_of_no_stated_size_are_not_played) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "sox a.wav -t f32 -; poke a.wav 4 '\\44\\0\\377\\177'; poke a.wav 40 '\\0\\0\\377\\177'\n"
      "printf 'LIST\\20\\0\\0\\0INFOINAM\\4\\0\\0\\0one\\0' >>a.wav");
  assert_reads("a.wav", expected, 0.0, NULL);
}

TEST(a_size_that_is_too_small_gets_a_warning) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "poke a.wav 4 '\\44\\0\\1\\0'; poke a.wav 40 '\\0\\0\\1\\0'; sox a.wav -t f32 -");
  assert_reads("a.wav", expected, 0.0, "110864 bytes after 0.372 s that its header does not count");
}

TEST(a_cut_gives_what_is_there_and_says_how_much_is_not) {
  inputs_make_sources();
  Samples expected = inputs_decode("sox a.wav -t f32 -; head -c -15 a.wav >cut.wav\n"
                                   "head -c 88244 a.wav >half.wav; head -c 44 a.wav >none.wav");
  expected.count -= 8;
  assert_reads("cut.wav", expected, 0.0, "it lacks 4 frames after 1.000 s");
  expected.count = 44100;
  assert_reads("half.wav", expected, 0.0, "it holds 0.500 s of 1.000 s");
  assert_refused("none.wav", "it holds 0.000 s of 1.000 s");
}

static uint64_t stated_frames(const char* path) {
  Reader* const reader = reader_open(path, (ReaderOptions){0}, &(Error){0});
  assert_non_null(reader);
  const uint64_t frames = reader_warning(reader) ? 0 : reader_shape(reader).frames;
  reader_close(reader);
  return frames;
}

// The files are sparse.
TEST(a_true_size_may_look_like_a_stand_in_or_wrap_around) {
  inputs_make_sources();
  inputs_make(
      "cp a.wav long.wav; truncate -s $((0x100000000 + 176444)) long.wav\n"
      "poke a.wav 4 '\\64\\360\\377\\177'; poke a.wav 40 '\\0\\360\\377\\177'\n"
      "poke a.wav $((44 + 0x7ffff000)) 'iXML\\10\\0\\0\\0anything'; head -c 99 a.wav >head");
  assert_int_equal(stated_frames("a.wav"), 0x7ffff000 / 4);
  assert_int_equal(inputs_read("head", true, (ReaderOptions){0}).shape.frames, 0x7ffff000 / 4);
  assert_int_equal(stated_frames("long.wav"), 0x40000000 + 44100);
}

TEST(twenty_four_bits_in_four_bytes_have_their_level_at_either_end) {
  enum { HEADER_BYTES = 44 };
  inputs_make_sources();
  const Samples expected = inputs_decode("sox -D a.wav -b 24 fine.wav vol .7 pad .1\n"
                                         "sox fine.wav -b 32 -t wavpcm top.wav\n"
                                         "poke top.wav 34 '\\30'; sox fine.wav -t f32 -");
  assert_int_equal(assert_reads("top.wav", expected, 0.0, NULL).shape.depth, DEPTH_24);

  const Contents file = scratch_read("top.wav");
  pool_keep(file.bytes, free);
  for (size_t at = HEADER_BYTES; at < file.size; at += 4) {
    memmove(file.bytes + at, file.bytes + at + 1, 3);
    file.bytes[at + 3] = 0;
  }
  scratch_write("bottom.wav", file.bytes, file.size);
  assert_reads("bottom.wav", expected, 0.0, NULL);
  for (size_t at = HEADER_BYTES; at < file.size; at += 4) {
    file.bytes[at + 3] = file.bytes[at + 2] & 0x80 ? '\xff' : '\0';
  }
  scratch_write("extended.wav", file.bytes, file.size);
  assert_reads("extended.wav", expected, 0.0, NULL);
}

TEST(rounding_is_reported_only_where_bits_are_lost) {
  inputs_make_sources();
  inputs_make("sox a.wav -b 32 exact.wav; sox a.wav -b 32 fine.wav vol .7");
  assert_false(inputs_read("exact.wav", false, (ReaderOptions){0}).has_rounded);
  assert_true(inputs_read("fine.wav", false, (ReaderOptions){0}).has_rounded);
}

TEST(the_rate_of_aiff_is_rounded_to_the_nearest_hertz) {
  inputs_make("sox -r 44099.999 -n -b 16 near.aiff synth 9s sine 440\n"
              "sox -r 47952.048 -n -b 16 pulled_down.aiff synth 9s sine 440");
  assert_int_equal(inputs_read("near.aiff", false, (ReaderOptions){0}).shape.rate, 44100);
  assert_int_equal(inputs_read("pulled_down.aiff", false, (ReaderOptions){0}).shape.rate, 47952);
}

TEST(an_id3v1_tag_after_samples_of_no_stated_size_is_not_played) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "ff -i a.wav -f wav - | cat >x; printf 'TAG%%-125s' Title >>x; sox a.wav -t f32 -");
  assert_reads("x", expected, 0.0, NULL);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_coding_reads_as_sox_has_it),
      scratch_test(streams_from_ffmpeg_and_sox_are_read_to_their_end),
      scratch_test(tags_after_samples_of_no_stated_size_are_not_played),
      scratch_test(a_size_that_is_too_small_gets_a_warning),
      scratch_test(a_cut_gives_what_is_there_and_says_how_much_is_not),
      scratch_test(a_true_size_may_look_like_a_stand_in_or_wrap_around),
      scratch_test(twenty_four_bits_in_four_bytes_have_their_level_at_either_end),
      scratch_test(rounding_is_reported_only_where_bits_are_lost),
      scratch_test(the_rate_of_aiff_is_rounded_to_the_nearest_hertz),
      scratch_test(an_id3v1_tag_after_samples_of_no_stated_size_is_not_played),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// FLAC from its own encoder, which must come back bit for bit.

#include "inputs.h"
#include "pool.h"

TEST(every_depth_is_read) {
  inputs_make_sources();
  static const int depths[] = {4, 8, 12, 17, 20, 24};
  for (size_t i = 0; i < COUNT_OF(depths); ++i) {
    POOL_SCOPE;
    // The extensible header says how many of the 24 bits count.
    const Samples expected = inputs_decode(
        "sox -D a.wav -b 24 low.wav vol %.17g; sox -D low.wav x.wav vol %d; sox x.wav -t f32 -\n"
        "poke x.wav 38 '\\%o'; flac -sf --lax x.wav; test $(metaflac --show-bps x.flac) = %d",
        ldexp(1.0, depths[i] - 24), 1 << (24 - depths[i]), (unsigned)depths[i], depths[i]);
    assert_int_equal(assert_reads("x.flac", expected, 0.0, NULL).shape.depth,
                     depths[i] <= 16 ? DEPTH_16 : DEPTH_24);
  }
}

TEST(tags_around_and_between_files_are_passed) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "flac -s a.wav b.wav; printf 'ID3\\3\\0\\0\\0\\0\\0\\2\\0\\0' >v2\n"
      "{ printf TAG; head -c 125 /dev/zero; } >v1; cat v2 a.flac v1 v2 b.flac a.flac a.flac v1 >x\n"
      "sox a.wav b.wav a.wav a.wav -t f32 -");
  assert_reads("x", expected, 0.0, NULL);
}

TEST(a_length_that_is_unknown_or_too_small_loses_nothing) {
  inputs_make_sources();
  const Samples expected = inputs_decode("flac -s a.wav; sox a.wav -t f32 -");
  inputs_make("poke a.flac 22 '\\0\\0\\0\\0'");
  assert_reads("a.flac", expected, 0.0, NULL);
  inputs_make("poke a.flac 22 '\\0\\0\\20\\0'");
  assert_reads("a.flac", expected, 0.0, NULL);
}

TEST(a_cut_gives_the_whole_frames_before_it) {
  inputs_make_sources();
  Samples expected = inputs_decode(
      "flac -s a.wav; ff -i a.flac -t 0.5 -c copy copied.flac; head -c -9 a.flac >cut.flac\n"
      "cp cut.flac unsized.flac; poke unsized.flac 22 '\\0\\0\\0\\0'; sox a.wav -t f32 -");
  expected.count = (size_t)2 * 10 * 4096;
  assert_reads("cut.flac", expected, 0.0, "it holds 0.929 s of 1.000 s");
  assert_reads("unsized.flac", expected, 0.0, "it breaks off after 0.929 s");
  expected.count = (size_t)2 * 6 * 4096;
  assert_reads("copied.flac", expected, 0.0, "it holds 0.557 s of 1.000 s");
}

TEST(a_frame_that_is_damaged_or_gone_becomes_silence) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("flac -s a.wav; flac -s -a a.flac\n"
                    "at() { sed -n \"s/^frame=$1\toffset=\\([0-9]*\\).*/\\1/p\" a.ana; }\n"
                    "{ head -c $(at 3) a.flac; tail -c +$(($(at 4) + 1)) a.flac; } >gone.flac\n"
                    "poke a.flac $(($(at 3) + 999)) wrong; sox a.wav -t f32 -");
  for (size_t i = (size_t)2 * 3 * 4096; i < (size_t)2 * 4 * 4096; ++i) {
    expected.values[i] = 0.0f;
  }
  assert_reads("a.flac", expected, 0.0, "damaged at 0.279 s: 0.093 s are lost");
  assert_reads("gone.flac", expected, 0.0, "damaged at 0.279 s: 0.093 s are lost");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(every_depth_is_read),
      scratch_test(tags_around_and_between_files_are_passed),
      scratch_test(a_length_that_is_unknown_or_too_small_loses_nothing),
      scratch_test(a_cut_gives_the_whole_frames_before_it),
      scratch_test(a_frame_that_is_damaged_or_gone_becomes_silence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

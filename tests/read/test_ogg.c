// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vorbis, Opus and FLAC in Ogg, against their own decoders.

#include "inputs.h"
#include "pool.h"

#include <stdlib.h>
#include <string.h>

#define OGGDEC(file) "oggdec -Q -R -o - " file " | sox -t s16 -r 44100 -c 2 - -t f32 -\n"
#define OPUSDEC(file) "opusdec --quiet --float --rate 48000 " file " -\n"

/// oggdec writes 16 bits.
#define TOLERANCE 0x1p-15

TEST(a_chain_of_vorbis_is_read_whole_even_with_one_serial_number) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("oggenc -Q -s 7 a.wav; oggenc -Q -s 7 -q 8 b.wav; ff -i a.wav c.ogg\n"
                    "cat a.ogg b.ogg c.ogg >x\n" OGGDEC("a.ogg") OGGDEC("b.ogg") OGGDEC("c.ogg"));
  assert_int_equal(expected.count, 7 * 44100);
  assert_reads("x", expected, TOLERANCE, NULL);
}

TEST(a_chain_of_opus_is_read_whole) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("opusenc --quiet --framesize 2.5 a.wav a.opus; ff -i b.wav b.opus\n"
                    "cat a.opus b.opus >x\n" OPUSDEC("a.opus") OPUSDEC("b.opus"));
  assert_int_equal(expected.count, 5 * 48000);
  assert_reads("x", expected, 1e-6, NULL);
}

TEST(the_gain_in_an_opus_header_is_applied) {
  inputs_make_sources();
  // opusenc moves the album's gain there.
  const Samples expected =
      inputs_decode("flac -s -T 'REPLAYGAIN_ALBUM_GAIN=-7 dB' a.wav; opusenc --quiet a.flac x\n"
                    "opusinfo x | grep -q 'gain: -12'\n" OPUSDEC("x"));
  assert_reads("x", expected, 1e-6, NULL);
}

TEST(a_chain_may_change_its_codec) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "flac -s --ogg a.wav; oggenc -Q b.wav; ff -i a.wav c.oga; cat a.oga b.ogg c.oga >x\n"
      "sox a.wav -t f32 -\n" OGGDEC("b.ogg") "sox a.wav -t f32 -");
  assert_reads("x", expected, TOLERANCE, NULL);
}

TEST(a_start_that_an_editor_trimmed_is_left_out) {
  inputs_make_sources();
  Samples expected = inputs_decode(
      "sox a.wav b.wav long.wav; oggenc -Q long.wav -o a.ogg; ff -ss 0.5 -i a.ogg -c copy x.ogg\n" OGGDEC(
          "a.ogg"));
  expected = (Samples){expected.values + 44100, expected.count - 44100};
  assert_reads("x.ogg", expected, TOLERANCE, NULL);
}

TEST(the_sound_of_a_video_is_read) {
  inputs_make_sources();
  const Samples expected =
      inputs_decode("oggenc -Q a.wav\n"
                    "ff -f lavfi -i color=s=16x16:d=2 -i a.ogg -c:a copy x.ogv\n"
                    "ff -i x.ogv -f f32le -");
  assert_reads("x.ogv", expected, 1e-6, NULL);
}

static size_t page_after(Contents file, size_t offset) {
  while (offset < file.size && memcmp(file.bytes + offset, "OggS", 4) != 0) {
    ++offset;
  }
  return offset;
}

TEST(a_page_that_is_damaged_or_gone_gets_a_warning_and_the_rest_is_read) {
  inputs_make_sources();
  inputs_make("oggenc -Q -q 9 a.wav");
  const Contents file = scratch_read("a.ogg");
  pool_keep(file.bytes, free);
  const size_t page = page_after(file, file.size / 2);
  const size_t next = page_after(file, page + 1);
  inputs_make(
      "head -c %zu a.ogg >cut; tail -c +%zu a.ogg | cat cut - >gone; cat cut a.ogg >joined\n"
      "cp a.ogg damaged; poke damaged %zu wrong",
      page, next + 1, page + 999);
  const Samples around = inputs_decode("ff -i gone -f f32le -");
  assert_reads("gone", around, 1e-6, "pages are missing");
  assert_reads("damaged", around, 1e-6, "bytes could not be decoded");
  assert_reads("cut", inputs_decode(OGGDEC("cut")), TOLERANCE, "truncated");
  assert_reads("joined", inputs_decode(OGGDEC("cut") OGGDEC("a.ogg")), TOLERANCE, "truncated");
}

TEST(a_link_whose_header_is_lost_gets_a_warning) {
  inputs_make_sources();
  const Samples expected = inputs_decode(
      "oggenc -Q a.wav b.wav; tail -c +59 b.ogg | cat a.ogg - a.ogg >x\n" OGGDEC("a.ogg")
          OGGDEC("a.ogg"));
  assert_reads("x", expected, TOLERANCE, "goes on after 1.000 s with a stream that has no header");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(a_chain_of_vorbis_is_read_whole_even_with_one_serial_number),
      scratch_test(a_chain_of_opus_is_read_whole),
      scratch_test(the_gain_in_an_opus_header_is_applied),
      scratch_test(a_chain_may_change_its_codec),
      scratch_test(a_start_that_an_editor_trimmed_is_left_out),
      scratch_test(the_sound_of_a_video_is_read),
      scratch_test(a_page_that_is_damaged_or_gone_gets_a_warning_and_the_rest_is_read),
      scratch_test(a_link_whose_header_is_lost_gets_a_warning),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The channel layouts of Core Audio, in CAF files that are made byte by byte.

#include "pool.h"
#include "speaker_tones.h"

#include <stdio.h>

/// A CAF file of those tones with that tag or, if it is 0, with those labels.
static void make_caf(Row row, uint32_t tag, const uint8_t* labels) {
  char layout[8];
  snprintf(layout, sizeof(layout), "%uc", row.count);
  make_tones(row, layout, "-f s16be raw");
  Buffer out = {0};
  buffer_put(&out, (Span){(const uint8_t*)"caff\0\1\0\0desc\0\0\0\0\0\0\0\x20", 20});
  buffer_put_double(&out, RATE, BIG);
  buffer_put_text(&out, "lpcm");
  const uint32_t label_count = tag ? 0 : row.count;
  const uint32_t words[] = {0,
                            2 * row.count,
                            1,
                            row.count,
                            16,
                            span_big(span_of("chan"), 0, 4),
                            0,
                            12 + 20 * label_count,
                            tag ? tag << 16 | row.count : 0,
                            0,
                            label_count};
  for (size_t i = 0; i < COUNT_OF(words); ++i) {
    buffer_put_number(&out, words[i], 4, BIG);
  }
  for (size_t c = 0; c < label_count; ++c) {
    buffer_put_number(&out, labels[c], 4, BIG);
    buffer_put_zeros(&out, 16);
  }
  buffer_put_text(&out, "data");
  buffer_put_number(&out, UINT64_MAX, 8, BIG);
  buffer_put_zeros(&out, 4);
  FILE* const file = fopen("head", "wb");
  assert_true(file && fwrite(out.bytes, out.size, 1, file) == 1 && fclose(file) == 0);
  buffer_free(&out);
  inputs_make("cat head raw >x.caf");
}

TEST(core_audio_is_read_as_its_header_has_it) {
  static const struct {
    const char* speakers;
    uint32_t tag;
    uint8_t labels[MAX_CHANNELS];
  } cases[] = {
      {"L R Ls Rs C Cs", 110, {0}},
      {"L R Ls Rs C Cs Lw Rw", 111, {0}},
      {"C L R Ls Rs LFE", 124, {0}},
      {"L R C LFE Ls Rs Lb Rb", 128, {0}},
      {"L R Ls Rs C Cs", 139, {0}},
      {"L R Ls Rs C Lb Rb", 140, {0}},
      {"L C R Ls Rs LFE Ltf Rtf", 164, {0}},
      {"C L R Ls Rs LFE Cs", 182, {0}},
      {"L R C LFE Lb Rb Ls Rs", 189, {0}},
      {"L R C LFE Ls Rs Ltm Rtm", 194, {0}},
      {"L R C LFE Ls Rs Lb Rb", 0, {1, 2, 3, 4, 5, 6, 33, 34}},
      {"L R C LFE Lb Rb Ls Rs", 0, {1, 2, 3, 4, 5, 6, 10, 11}},
      {"LFE C R L", 0, {4, 3, 2, 1}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    POOL_SCOPE;
    check_case("tag %u, %s", cases[i].tag, cases[i].speakers);
    make_caf(row_of(cases[i].speakers), cases[i].tag, cases[i].labels);
    const AudioShape shape = assert_read_in_place("x.caf", row_of(cases[i].speakers), CLOSELY);
    assert_copy_is_in_place("x.caf", setup_for(FORMAT_CAF, shape.channels, shape.layout));
  }
}

TEST(a_layout_may_follow_the_audio_but_must_fit_its_channels) {
  const Row row = row_of("C L R Ls Rs LFE");
  make_tones(row, "5.1", "-f s16be raw");
  inputs_make(
      "sox -r 48000 -c 6 -B -t s16 raw x.caf; cp x.caf y.caf\n"
      "chan() { printf chan; head -c 7 /dev/zero; printf \"\\14\\0$1\"; head -c 8 /dev/zero; }\n"
      "chan '\\174\\0\\6' >>x.caf; chan '\\162\\0\\3' >>y.caf");
  assert_copy_is_in_place(
      "x.caf", setup_for(FORMAT_CAF, 6, assert_read_in_place("x.caf", row, CLOSELY).layout));
  assert_tones(inputs_read("y.caf", false, (ReaderOptions){0}).samples, row, CLOSELY);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(core_audio_is_read_as_its_header_has_it),
      scratch_test(a_layout_may_follow_the_audio_but_must_fit_its_channels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

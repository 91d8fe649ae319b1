// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each speaker stays in its place, in every format. ffmpeg is the witness.

#include "pool.h"
#include "speaker_tones.h"

/// By ffmpeg's names, with the speakers in ffmpeg's order.
static const struct {
  const char* name;
  const char* speakers;
  uint32_t mask;
  bool fits_vorbis;
} layouts[] = {
    {"3.0", "L R C", 0x7, true},
    {"quad", "L R Ls Rs", 0x33, true},
    {"5.0", "L R C Ls Rs", 0x37, true},
    {"5.1", "L R C LFE Ls Rs", 0x3F, true},
    {"5.1(side)", "L R C LFE Ls Rs", 0x60F, true},
    {"6.1", "L R C LFE Cs Ls Rs", 0x70F, true},
    {"6.1(back)", "L R C LFE Ls Rs Cs", 0x13F, true},
    {"7.1", "L R C LFE Lb Rb Ls Rs", 0x63F, true},
    {"2.1", "L R LFE", 0xB, false},
    {"6.0", "L R C Cs Ls Rs", 0x707, false},
};
static const Format formats[] = {FORMAT_WAV, FORMAT_W64, FORMAT_FLAC, FORMAT_AIFF,
                                 FORMAT_CAF, FORMAT_OGG, FORMAT_OPUS};

// ffmpeg 5.1 gives 7.1 a tag of Core Audio's whose order it does not follow.
TEST(each_speaker_is_read_in_its_place) {
  static const char* const names[] = {"x.wav", "x.w64", "x.flac", "x.aiff",
                                      "x.caf", "x.ogg", "x.opus"};
  for (size_t i = 0; i < COUNT_OF(layouts); ++i) {
    POOL_SCOPE;
    const Row row = row_of(layouts[i].speakers);
    const bool is_usual = layouts[i].mask == shape_layout((AudioShape){.channels = row.count});
    make_tones(row, layouts[i].name,
               is_usual ? "x.wav x.w64 x.flac x.aiff x.caf -q 6 x.ogg -mapping_family 1 x.opus"
                        : "x.wav x.w64 x.flac x.aiff x.caf");
    for (size_t f = 0; f < COUNT_OF(names) - (is_usual ? 0 : 2); ++f) {
      check_case("%s in %s", layouts[i].name, names[f]);
      if (row.count < 8 || (formats[f] != FORMAT_AIFF && formats[f] != FORMAT_CAF)) {
        assert_read_in_place(names[f], row, formats[f] == FORMAT_OGG ? ROUGHLY : CLOSELY);
      }
    }
  }
}

TEST(each_speaker_is_written_in_its_place) {
  for (size_t i = 0; i < COUNT_OF(layouts) * COUNT_OF(formats); ++i) {
    POOL_SCOPE;
    const size_t index = i / COUNT_OF(formats);
    const Format format = formats[i % COUNT_OF(formats)];
    const Row row = row_of(layouts[index].speakers);
    check_case("%s in %s", layouts[index].name, format_name(format));
    Error error = {0};
    const bool is_lossy = format_is_lossy(format);
    const bool is_written =
        write_tones("x", setup_for(format, row.count, layouts[index].mask), &error);
    assert_says(&error, is_lossy && !layouts[index].fits_vorbis ? "-c 2" : NULL);
    if (is_written) {
      // A lossy file has one layout for each count.
      const Samples samples = inputs_decode(
          "ffmpeg -guess_layout_max 0 -i x -f f32le - 2>log; grep -m1 Audio: log | grep -qF ' %s,'",
          is_lossy ? "Hz" : layouts[index].name);
      assert_tones(samples, is_lossy ? row_in((AudioShape){.channels = row.count}) : row, CLOSELY);
      assert_read_in_place("x", row, CLOSELY);
    }
  }
}

TEST(mp3_is_refused_with_the_fix) {
  Error error = {0};
  assert_false(write_tones("x", setup_for(FORMAT_MP3, 6, 0), &error));
  assert_says(&error, "mp3 cannot hold 5.1; mix it down with -c 2");
}

TEST(a_flac_file_names_its_speakers_once) {
  make_tones(row_of("L R C Cs Ls Rs"), "6.0", "-metadata title=Six x.flac");
  assert_copy_is_in_place("x.flac", setup_for(FORMAT_FLAC, 6, 0));
  inputs_make(
      "metaflac --export-tags-to=tags copy; test $(grep -c MASK tags) = 1; grep -q Six tags");
}

TEST(joined_files_may_differ_in_their_order_but_not_in_their_speakers) {
  const Row row = row_of("L R C LFE Ls Rs");
  make_tones(row, "5.1", "-q 6 a.ogg");
  make_tones(row, "5.1(side)", "a.flac");
  make_tones(row, "6.0", "b.wav");
  inputs_make("cat a.flac a.ogg >x; cat a.flac b.wav >y");
  const Samples samples = inputs_read("x", false, (ReaderOptions){0}).samples;
  const size_t first = (size_t)row.count * FRAMES;
  assert_tones(samples, row, CLOSELY);
  assert_tones((Samples){samples.values + first, samples.count - first}, row, ROUGHLY);
  const Reading reading = inputs_read("y", false, (ReaderOptions){0});
  assert_says(&reading.error, "changes its speakers at 0.250 s");
}

TEST(a_mix_down_has_the_gains_of_bs_775) {
  const double h = M_SQRT1_2;
  const struct {
    uint32_t from;
    uint32_t to;
    uint32_t output;
    double gains[MAX_CHANNELS];
  } cases[] = {
      {6, 2, 0, {1, 0, h, 0, h, 0}},
      {6, 1, 0, {h, h, 1, 0, 0.5, 0.5}},
      {7, 2, 1, {0, 1, h, 0, 0.5, 0, h}},
      {8, 2, 1, {0, 1, h, 0, 0, h, 0, h}},
      {8, 6, 4, {0, 0, 0, 0, 1, 0, 1}},
      {1, 2, 1, {1}},
      {2, 6, 1, {0, 1}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    check_case("%u channels to %u", cases[i].from, cases[i].to);
    const Remix remix = remix_between((AudioShape){.channels = cases[i].from},
                                      (AudioShape){.channels = cases[i].to});
    double sum = 0.0;
    for (size_t c = 0; c < cases[i].from; ++c) {
      sum += cases[i].gains[c];
    }
    for (size_t c = 0; c < cases[i].from; ++c) {
      assert_near(remix.gains[cases[i].output][c], cases[i].gains[c] / sum, 1e-6);
    }
  }
}

TEST(a_flac_file_may_name_its_speakers_after_long_comments) {
  const Row row = row_of("L R C Cs Ls Rs");
  make_tones(row, "6.0", "x.flac");
  inputs_make("printf %%200000s >long; metaflac --remove-all-tags --set-tag-from-file=LYRICS=long "
              "--set-tag=WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0707 x.flac; flac -s --ogg x.flac");
  assert_read_in_place("x.oga", row, CLOSELY);
  assert_read_in_place("x.flac", row, CLOSELY);
  assert_int_equal(inputs_read("x.flac", true, (ReaderOptions){0}).shape.layout, 0x707);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(each_speaker_is_read_in_its_place),
      scratch_test(each_speaker_is_written_in_its_place),
      scratch_test(mp3_is_refused_with_the_fix),
      scratch_test(a_flac_file_names_its_speakers_once),
      scratch_test(joined_files_may_differ_in_their_order_but_not_in_their_speakers),
      scratch_test(a_mix_down_has_the_gains_of_bs_775),
      scratch_test(a_flac_file_may_name_its_speakers_after_long_comments),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

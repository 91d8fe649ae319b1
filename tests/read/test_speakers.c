// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each speaker has a tone of its own, which must stay in its place. ffmpeg is the witness.

#include "clip.h"
#include "inputs.h"
#include "pool.h"

#include <stdio.h>

enum { RATE = 48000, FRAMES = RATE / 4 };

#define LEVEL 0.2

// How far a level may stray. Left to itself, as by ffmpeg, libvorbis codes the LFE only roughly.
#define CLOSELY 0.05
#define ROUGHLY 0.3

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

typedef struct {
  uint32_t count;
  Speaker of[MAX_CHANNELS];
} Row;

static Row row_of(const char* names) {
  Row row = {0};
  char name[8];
  for (int used = 0; sscanf(names, "%7s%n", name, &used) == 1; names += used) {
    row.of[row.count++] = speaker_named(name);
  }
  return row;
}

static Row row_in(AudioShape shape) {
  Row row = {.count = shape.channels};
  for (uint32_t c = 0; c < shape.channels; ++c) {
    row.of[c] = shape_speaker(shape, c);
  }
  return row;
}

/// Lossy codecs keep only the bass of the LFE.
static int hertz_of(Speaker speaker) {
  return speaker == SPEAKER_LFE ? 60 : 300 + 100 * (int)speaker;
}

static float tone(Speaker speaker, size_t frame) {
  return (float)(LEVEL * sin(2.0 * M_PI * hertz_of(speaker) * (double)frame / RATE));
}

static void assert_tones(Samples samples, Row row, double tolerance) {
  assert_at_least(samples.count, row.count * FRAMES);
  for (size_t c = 0; c < row.count; ++c) {
    double sum = 0.0;
    for (size_t i = 0; i < FRAMES; ++i) {
      sum += (double)(samples.values[i * row.count + c] * tone(row.of[c], i));
    }
    assert_near(2.0 * sum / FRAMES / LEVEL, LEVEL, tolerance * LEVEL);
  }
}

static AudioShape assert_read_in_place(const char* path, Row stored, double tolerance) {
  const Reading reading = inputs_read(path, false, (ReaderOptions){0});
  assert_says(&reading.error, NULL);
  assert_int_equal(reading.shape.channels, stored.count);
  for (size_t c = 0; c < stored.count; ++c) {
    assert_true(shape_channel(reading.shape, stored.of[c]) >= 0);
  }
  assert_tones(reading.samples, row_in(reading.shape), tolerance);
  return reading.shape;
}

/// Has ffmpeg write the tones, in that order, to the outputs.
static void make_tones(Row row, const char* layout, const char* outputs) {
  char terms[512] = "";
  for (size_t c = 0, used = 0; c < row.count; ++c) {
    used += (size_t)snprintf(terms + used, sizeof(terms) - used, "%s%g*sin(2*PI*%d*t)",
                             c > 0 ? "|" : "", LEVEL, hertz_of(row.of[c]));
  }
  inputs_make("ff -f lavfi -i 'aevalsrc=%s:c=%s:s=%d:d=0.25' %s", terms, layout, RATE, outputs);
}

typedef struct {
  Samples samples;
  size_t channels;
} Heard;

static void hear(void* context, const float* const* channels, size_t frames) {
  Heard* const heard = context;
  for (size_t i = 0; i < frames * heard->channels; ++i) {
    heard->samples.values[heard->samples.count++] =
        channels[i % heard->channels][i / heard->channels];
  }
}

/// What the listener hears must be in place too.
static bool write_tones(const char* path, WriterSetup setup, Error* error) {
  const Row row = row_in(setup.shape);
  const float* channels[MAX_CHANNELS];
  for (size_t c = 0; c < row.count; ++c) {
    float* const samples = pool_array(FRAMES, sizeof(float));
    for (size_t i = 0; i < FRAMES; ++i) {
      samples[i] = tone(row.of[c], i);
    }
    channels[c] = samples;
  }
  Heard heard = {{pool_array((size_t)row.count * FRAMES, sizeof(float)), 0}, row.count};
  setup.listener = (WriterListener){hear, &heard};
  Writer* const writer = writer_create(path, &setup, error);
  const bool is_written =
      writer && writer_write(writer, channels, FRAMES, error) && writer_finish(writer, error);
  writer_close(writer);
  if (is_written) {
    assert_tones(heard.samples, row, CLOSELY);
  }
  return is_written;
}

static WriterSetup setup_for(Format format, uint32_t channels, uint32_t layout) {
  return (WriterSetup){.format = format, .shape = {RATE, channels, DEPTH_24, FRAMES, layout}};
}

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

/// The input's own name for its layout must not come along with its metadata.
static void assert_copy_is_in_place(const char* path, WriterSetup setup) {
  Error error = {0};
  Reader* const reader = reader_open_with(path, (ReaderOptions){0}, &error);
  assert_non_null(reader);
  setup.metadata = reader_metadata(reader);
  assert_true(write_tones("copy", setup, &error));
  reader_close(reader);
  assert_read_in_place("copy", row_in(setup.shape), CLOSELY);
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

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(each_speaker_is_read_in_its_place),
      scratch_test(each_speaker_is_written_in_its_place),
      scratch_test(mp3_is_refused_with_the_fix),
      scratch_test(core_audio_is_read_as_its_header_has_it),
      scratch_test(a_layout_may_follow_the_audio_but_must_fit_its_channels),
      scratch_test(a_flac_file_names_its_speakers_once),
      scratch_test(joined_files_may_differ_in_their_order_but_not_in_their_speakers),
      scratch_test(a_mix_down_has_the_gains_of_bs_775),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A seek gives what reading from the start gives, and false syncs lose nothing.

#include "inputs.h"
#include "levels.h"
#include "pool.h"

enum { FRAMES = 6000 };

static void make_source(int seconds) {
  inputs_make("sox -R -n -r 22050 -c 2 -b 16 a.wav synth %d sine 100-3000 pinknoise vol .4",
              seconds);
}

static void assert_seeks(const char* path, uint32_t rate, double tolerance) {
  POOL_SCOPE;
  const ReaderOptions options = {.rate = rate, .skips_metadata = true};
  const Reading whole = inputs_read(path, false, options);
  Error error = {0};
  Reader* const reader = reader_open(path, options, &error);
  assert_non_null(reader);
  const size_t end = whole.frames;
  assert_near(reader_shape(reader).frames, end, 0);
  const size_t positions[] = {end * 9 / 10, 1, 7001, end / 2, end - 99, end + 99999, 0};
  for (size_t i = 0; i < COUNT_OF(positions); ++i) {
    check_case("%s at %u Hz, frame %zu", path, rate, positions[i]);
    static float left[FRAMES];
    static float right[FRAMES];
    size_t got = 0;
    assert_true(reader_seek(reader, positions[i], &error));
    assert_true(reader_read(reader, (float*[]){left, right}, 2, FRAMES, &got, &error));
    assert_near(got, fmin(fmax((double)end - (double)positions[i], 0.0), FRAMES), 0);
    double worst = 0.0;
    for (size_t k = 0; k < got; ++k) {
      const float* const frame = whole.samples.values + 2 * (positions[i] + k);
      worst = worse(worst, (double)(fabsf(left[k] - frame[0]) + fabsf(right[k] - frame[1])));
    }
    assert_at_most(worst, tolerance);
  }
  assert_string_equal(reader_warning(reader) ? reader_warning(reader) : "", whole.warning.message);
  reader_close(reader);
}

TEST(each_codec_gives_the_same_samples_after_a_seek) {
  make_source(12);
  inputs_make("flac -s a.wav; flac -s --ogg a.wav; ff -i a.wav a.ogg -q:a 5 a.mp3 a.mp2\n"
              "ff -i a.wav -b:a 8k low.mp3 -ar 44100 high.mp3 -c:a adpcm_ms adpcm.wav a.opus\n"
              "ff -i a.wav -f wav - | cat >unsized.wav");
  static const char* const names[] = {"a.wav", "unsized.wav", "adpcm.wav", "a.flac",   "a.oga",
                                      "a.ogg", "a.mp3",       "low.mp3",   "high.mp3", "a.mp2"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    assert_seeks(names[i], 0, 0.0);
  }
  assert_seeks("a.opus", 0, 1e-6);
}

TEST(a_seek_at_another_rate_differs_only_by_rounding) {
  make_source(6);
  FOR_EACH(rate, 8000, 44100, 48000) {
    assert_seeks("a.wav", (uint32_t)rate, 2e-7);
  }
}

TEST(damaged_and_joined_files_keep_their_time) {
  make_source(6);
  inputs_make("flac -s a.wav; ff -i a.wav a.ogg a.mp3; cat a.flac a.mp3 a.ogg a.wav >joined\n"
              "poke a.flac 40000 wrong; poke a.ogg 12000 wrong");
  assert_seeks("joined", 0, 0.0);
  assert_seeks("a.ogg", 0, 0.0);
  assert_seeks("a.flac", 0, 0.0);
}

TEST(mp4_is_sought_unless_its_time_stamps_have_gaps) {
  make_source(36);
  inputs_make("ff -i a.wav -aac_coder fast -aac_pns 0 aac.m4a -c:a alac alac.m4a\n"
              "ff -i a.wav -af 'asetpts=PTS+gt(T\\,5)/TB' -c:a alac gap.m4a");
  assert_seeks("aac.m4a", 0, 0.0);
  assert_seeks("alac.m4a", 0, 0.0);
  assert_seeks("gap.m4a", 0, 0.0);
}

TEST(an_mp3_with_no_audio_is_refused) {
  make_source(1);
  inputs_make("ff -i a.wav -t 0 -metadata title=Nothing a.mp3");
  assert_refused("a.mp3", "no audio");
}

TEST(false_syncs_cost_none_of_the_audio_around_them) {
  make_source(1);
  const Samples expected = inputs_decode(
      "flac -s a.wav; flac -s -a a.flac; flac -s --ogg a.wav\n"
      "spoil() { head -c $2 $1; yes \"$(printf \"$3\")\" | tr -d '\\n' | tr z '\\0' |\n"
      "  head -c 200000; tail -c +$(($2 + 1)) $1; }\n"
      "spoil a.flac $(sed -n 's/^frame=2\toffset=\\([0-9]*\\).*/\\1/p' a.ana) '\\377\\370' >x.flac\n"
      "spoil a.oga $(grep -abo OggS a.oga | tail -1 | cut -d: -f1) 'OggSz\\377\\377' >x.oga\n"
      "sox a.wav -t f32 -");
  assert_reads("x.flac", expected, 0.0, "200000 bytes could not be decoded");
  assert_reads("x.oga", expected, 0.0, "200000 bytes could not be decoded");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(each_codec_gives_the_same_samples_after_a_seek),
      scratch_test(a_seek_at_another_rate_differs_only_by_rounding),
      scratch_test(damaged_and_joined_files_keep_their_time),
      scratch_test(mp4_is_sought_unless_its_time_stamps_have_gaps),
      scratch_test(an_mp3_with_no_audio_is_refused),
      scratch_test(false_syncs_cost_none_of_the_audio_around_them),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

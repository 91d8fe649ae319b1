// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the user's ffmpeg decodes, what it must not be led to open, and its ways to fail.

#include "inputs.h"
#include "pool.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

TEST(aac_and_video_read_as_ffmpeg_has_them) {
  inputs_make_sources();
  inputs_make("ff -i a.wav a.m4a a.aac; ff -f lavfi -i color=s=16x16:d=2 -i a.wav -c:a mp3 a.mkv");
  static const char* const names[] = {"a.m4a", "a.aac", "a.mkv"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    assert_reads(names[i], inputs_decode("ff -i %s -f f32le -", names[i]), 0.0, NULL);
  }
}

TEST(alac_keeps_its_depth_whatever_the_file_is_called) {
  static const char name[] = "-y concat:b.wav|$(x) %d.m3u8";
  inputs_make_sources();
  const Samples expected =
      inputs_decode("ff -i a.wav -c:a alac x.m4a; mv x.m4a './%s'; sox a.wav -t f32 -", name);
  assert_int_equal(assert_reads(name, expected, 0.0, NULL).shape.depth, DEPTH_16);
}

TEST(a_list_of_other_files_is_not_followed) {
  inputs_make_sources();
  inputs_make(
      "ff -i a.wav a.ts; printf 'ffconcat version 1.0\\nfile a.ts\\n' >concat.m4a\n"
      "printf '#EXTM3U\\n#EXT-X-TARGETDURATION:1\\n#EXTINF:1,\\n%s/a.ts\\n#EXT-X-ENDLIST\\n'"
      " >list.m3u8; ff -i list.m3u8 followed.wav",
      scratch_folder());
  assert_refused("concat.m4a", "takes it for 'concat'");
  assert_refused("list.m3u8", "is not audio");
}

TEST(what_ffmpeg_passes_over_gets_a_warning) {
  static const char* const cases[][2] = {
      {"cut", "truncated"},
      {"damaged", "damaged"},
      {"changed", "changes its rate or its channels"},
      {"joined", "with a second file"},
      {"two.mka", "has 2 audio tracks"},
  };
  inputs_make_sources();
  inputs_make(
      "ff -i a.wav -movflags faststart a.m4a a.aac a.tta -ac 1 mono.aac -map 0 -map 0 two.mka\n"
      "head -c -4000 a.m4a >cut; cat mono.aac a.aac >changed; cat a.tta a.tta >joined\n"
      "cp a.tta damaged; poke damaged 9000 wrong");
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    const Reading reading = inputs_read(
        cases[i][0], false, (ReaderOptions){.skips_length = true, .skips_metadata = true});
    assert_says(&reading.warning, cases[i][1]);
    assert_at_least(reading.frames, 22050);
  }
}

TEST(what_ffmpeg_cannot_decode_is_named_with_its_cause) {
  inputs_make_sources();
  inputs_make(
      "ff -f lavfi -i color=s=16x16:d=1 mute.mkv; ff -i a.wav a.m4a; head -c 9000 a.m4a >cut");
  assert_refused("mute.mkv", "has no audio track");
  assert_refused("cut", "is truncated");
}

/// Reads the file "x" with only the scratch folder to find ffmpeg in.
static Reading read_with_stand_in(void) {
  const char* const usual = getenv("PATH");
  const char* const kept = pool_keep(strdup(usual ? usual : ""), free);
  setenv("PATH", scratch_folder(), 1);
  const Reading reading = inputs_read("x", false, (ReaderOptions){0});
  setenv("PATH", kept, 1);
  return reading;
}

TEST(an_ffmpeg_that_is_missing_or_dies_is_a_failure) {
  static const char* const cases[][2] = {
      {"/bin/cat a.wav; exit 3", "ffmpeg cannot decode 'x'"},
      {"/bin/cat a.wav; kill -9 $$", "ended by signal 9"},
      {"exit 0", "ffmpeg cannot decode 'x'"},
  };
  inputs_make_sources();
  inputs_make("echo Something that no codec here knows >x");
  Reading reading = read_with_stand_in();
  assert_says(&reading.error, "install ffmpeg");
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    inputs_make("printf '#!/bin/sh\\n%s\\n' >ffmpeg; chmod +x ffmpeg", cases[i][0]);
    reading = read_with_stand_in();
    assert_says(&reading.error, cases[i][1]);
  }
}

static void* count_frames(void* result) {
  enum { FRAMES = 1000 };
  float left[FRAMES];
  float right[FRAMES];
  Error error = {0};
  Reader* const reader =
      reader_open("a.m4a", (ReaderOptions){.skips_length = true, .skips_metadata = true}, &error);
  for (size_t got = 1;
       reader && got > 0 &&
       reader_read(reader, (float* const[]){left, right}, 2, FRAMES, &got, &error);) {
    *(size_t*)result += got;
  }
  reader_close(reader);
  return NULL;
}

TEST(readers_run_side_by_side) {
  inputs_make_sources();
  inputs_make("ff -i a.wav -c:a alac a.m4a");
  Reader* const unread = reader_open("a.m4a", (ReaderOptions){0}, &(Error){0});
  pthread_t threads[3];
  size_t frames[COUNT_OF(threads)] = {0};
  for (size_t i = 0; i < COUNT_OF(threads); ++i) {
    assert_int_equal(pthread_create(&threads[i], NULL, count_frames, &frames[i]), 0);
  }
  for (size_t i = 0; i < COUNT_OF(threads); ++i) {
    pthread_join(threads[i], NULL);
    assert_int_equal(frames[i], 44100);
  }
  assert_non_null(unread);
  reader_close(unread); // Its ffmpeg is still waiting to write.
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(aac_and_video_read_as_ffmpeg_has_them),
      scratch_test(alac_keeps_its_depth_whatever_the_file_is_called),
      scratch_test(a_list_of_other_files_is_not_followed),
      scratch_test(what_ffmpeg_passes_over_gets_a_warning),
      scratch_test(what_ffmpeg_cannot_decode_is_named_with_its_cause),
      scratch_test(an_ffmpeg_that_is_missing_or_dies_is_a_failure),
      scratch_test(readers_run_side_by_side),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

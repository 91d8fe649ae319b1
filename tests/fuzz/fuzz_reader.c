// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes, as a file or a pipe, give an error or finite samples. A file that is free of warnings
// is as long as was stated. ffmpeg is kept out of reach, but its log's parser gets the bytes too.

#include "fuzz.h"
#include "media/read/codecs/fallback/ffmpeg_log.h"
#include "media/read/reader.h"

#include <errno.h>
#include <math.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK_FRAMES = 512, MAX_FRAMES = 100000, PIPE_BYTES = 65536 };

// With the usual 256 MB of quarantine, each run gets fresh pages, and clearing them is much of its
// time. This much still outlasts a run.
const char* asan_options(void) __asm__("__asan_default_options");
const char* asan_options(void) {
  return "quarantine_size_mb=10";
}

// In place of the C library's, which forks before it finds that there is no ffmpeg.
// NOLINTNEXTLINE(readability-inconsistent-declaration-*,readability-non-const-parameter)
int posix_spawnp(pid_t* pid, const char* name, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, char* const arguments[],
                 char* const environment[]) {
  (void)pid, (void)name, (void)actions, (void)attributes, (void)arguments, (void)environment;
  return ENOENT;
}

static void read_from(int fd, bool is_file, bool skips_metadata) {
  static float block[MAX_CHANNELS][BLOCK_FRAMES];
  float* channels[MAX_CHANNELS];
  for (size_t i = 0; i < MAX_CHANNELS; ++i) {
    channels[i] = block[i];
  }
  char path[32];
  snprintf(path, sizeof(path), "/dev/fd/%d", fd);
  Error error = {0};
  const ReaderOptions options = {.skips_metadata = skips_metadata};
  Reader* const reader = reader_open(path, options, &error);
  uint64_t frames = 0;
  size_t got = BLOCK_FRAMES;
  while (reader && got == BLOCK_FRAMES && frames < MAX_FRAMES &&
         reader_read(reader, channels, reader_shape(reader).channels, BLOCK_FRAMES, &got, &error)) {
    frames += got;
    for (uint32_t i = 0; i < reader_shape(reader).channels; ++i) {
      REQUIRE(shape_speaker(reader_shape(reader), i) <= SPEAKER_OTHER);
      REQUIRE(reader_warning(reader) || (isfinite(block[i][0]) && isfinite(block[i][got / 2])));
    }
  }
  REQUIRE(error.status ? *error.message != '\0' : reader != NULL);
  if (is_file && !error.status && got < BLOCK_FRAMES && !reader_warning(reader)) {
    REQUIRE(frames == reader_shape(reader).frames);
  }
  reader_close(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  const bool skips_metadata = size % 8 != 0; // It has a fuzzer of its own.
  static FILE* file;
  file = file ? file : tmpfile();
  REQUIRE(file && pwrite(fileno(file), bytes, size, 0) == (ssize_t)size &&
          ftruncate(fileno(file), (off_t)size) == 0);
  read_from(fileno(file), true, skips_metadata);

  int ends[2];
  REQUIRE(pipe(ends) == 0 && write(ends[1], bytes, size < PIPE_BYTES ? size : PIPE_BYTES) >= 0);
  close(ends[1]);
  read_from(ends[0], false, skips_metadata);
  close(ends[0]);

  char* const text = calloc(size + 1, 1);
  memcpy(text, bytes, size);
  FfmpegLog log = {0};
  char* rest = NULL;
  for (char* line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
    ffmpeg_log_take_line(&log, line);
  }
  free(text);
  return 0;
}

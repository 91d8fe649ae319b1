// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any bytes, as a file or a pipe, give an error or finite samples. A file that is in no doubt is as
// long as was stated. ffmpeg is kept out of reach, but its log's parser gets the bytes too.

#include "fuzz.h"
#include "read/fallback/ffmpeg_log.h"
#include "read/reader.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK_FRAMES = 512, MAX_FRAMES = 100000, PIPE_BYTES = 65536 };

static void read_from(int fd, bool is_file) {
  static float block[MAX_INPUT_CHANNELS][BLOCK_FRAMES];
  float* channels[MAX_INPUT_CHANNELS];
  for (size_t i = 0; i < MAX_INPUT_CHANNELS; ++i) {
    channels[i] = block[i];
  }
  char path[32];
  snprintf(path, sizeof(path), "/dev/fd/%d", fd);
  Error error = {0};
  const ReaderOptions options = {.is_multichannel = true, .skips_metadata = true};
  Reader* const reader = reader_open_with(path, options, &error);
  uint64_t frames = 0;
  size_t got = BLOCK_FRAMES;
  while (reader && got == BLOCK_FRAMES && frames < MAX_FRAMES &&
         reader_read_channels(reader, channels, BLOCK_FRAMES, &got, &error)) {
    frames += got;
    for (uint32_t i = 0; i < reader_shape(reader).channels; ++i) {
      REQUIRE(reader_speaker(reader, i) <= SPEAKER_OTHER);
      REQUIRE(reader_doubt(reader) || (isfinite(block[i][0]) && isfinite(block[i][got / 2])));
    }
  }
  REQUIRE(error.status ? *error.message != '\0' : reader != NULL);
  if (is_file && !error.status && got < BLOCK_FRAMES && !reader_doubt(reader)) {
    REQUIRE(frames == reader_shape(reader).frames);
  }
  reader_close(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  setenv("PATH", "/nowhere", 1);
  FILE* const file = tmpfile();
  REQUIRE(file && fwrite(bytes, 1, size, file) == size && fflush(file) == 0);
  read_from(fileno(file), true);
  fclose(file);

  int ends[2];
  REQUIRE(pipe(ends) == 0 && write(ends[1], bytes, size < PIPE_BYTES ? size : PIPE_BYTES) >= 0);
  close(ends[1]);
  read_from(ends[0], false);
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

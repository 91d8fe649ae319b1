// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Has the shell make inputs, and reads them as files and through pipes.

#include "inputs.h"

#include "child.h"
#include "clip.h"
#include "levels.h"
#include "pool.h"
#include "shell.h"

#include <stdio.h>
#include <string.h>

enum { SCRIPT_BYTES = 4096, BLOCK_FRAMES = 777, NOT_FOUND = 127 };

__attribute__((format(printf, 1, 0))) static Outcome run(const char* format, va_list arguments) {
  static const char prelude[] =
      "set -e; ff() { ffmpeg -v error -y \"$@\"; }\n"
      "poke() { printf \"$3\" | dd of=\"$1\" bs=1 seek=\"$2\" conv=notrunc status=none; }\n";
  char lines[SCRIPT_BYTES];
  vsnprintf(lines, sizeof(lines), format, arguments);
  const Outcome outcome = shell_run("%s%s", prelude, lines);
  if (outcome.status == NOT_FOUND || strstr(outcome.err, ": not found")) {
    skip();
  }
  if (outcome.status != 0) {
    fail_msg("%s: %s", lines, outcome.err);
  }
  return outcome;
}

void inputs_make(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  run(format, arguments);
  va_end(arguments);
}

void inputs_make_sources(void) {
  inputs_make("sox -R -n -r 44100 -c 2 -b 16 a.wav synth 1 sine 440 pinknoise vol .5\n"
              "sox -R -n -r 44100 -c 2 -b 16 b.wav synth 1.5 sine 880 sine 300 vol .5");
}

Samples inputs_decode(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Outcome outcome = run(format, arguments);
  va_end(arguments);
  assert_at_least(outcome.out_size, sizeof(float));
  return (Samples){memcpy(pool_array(outcome.out_size, 1), outcome.out, outcome.out_size),
                   outcome.out_size / sizeof(float)};
}

static void read_all(Reader* reader, Reading* reading) {
  static float block[MAX_CHANNELS][BLOCK_FRAMES];
  float* channels[MAX_CHANNELS];
  const size_t count = reading->shape.channels;
  for (uint32_t i = 0; i < count; ++i) {
    channels[i] = block[i];
  }
  size_t room = BLOCK_FRAMES;
  float* values = pool_array(room * count, sizeof(float));
  for (size_t got = BLOCK_FRAMES; got == BLOCK_FRAMES; reading->frames += got) {
    if (reading->frames == room) {
      room *= 2;
      float* const larger = pool_array(room * count, sizeof(float));
      values = memcpy(larger, values, reading->frames * count * sizeof(float));
    }
    if (!reader_read(reader, channels, reader_shape(reader).channels, BLOCK_FRAMES, &got,
                     &reading->error)) {
      break;
    }
    for (size_t i = 0; i < got * count; ++i) {
      values[reading->frames * count + i] = block[i % count][i / count];
    }
  }
  reading->samples = (Samples){values, reading->frames * count};
}

Reading inputs_read(const char* path, bool is_piped, ReaderOptions options) {
  const pid_t feeder = is_piped ? clip_pipe(path, "pipe") : 0;
  Reading reading = {0};
  Reader* const reader = reader_open(is_piped ? "pipe" : path, options, &reading.error);
  if (reader) {
    reading.shape = reader_shape(reader);
    read_all(reader, &reading);
    reading.has_rounded = reader_has_rounded(reader);
    if (reader_warning(reader)) {
      error_fail(&reading.warning, "%s", reader_warning(reader));
    }
    reader_close(reader);
  }
  if (is_piped) {
    child_wait(feeder);
  }
  return reading;
}

void assert_says(const Error* error, const char* part) {
  if (part ? !strstr(error->message, part) : error->message[0] != '\0') {
    fail_msg("wanted \"%s\", got \"%s\"", part ? part : "", error->message);
  }
}

Reading assert_reads(const char* path, Samples expected, double tolerance, const char* warning) {
  Reading reading = {0};
  for (int is_piped = 1; is_piped >= 0; --is_piped) {
    check_case("%s%s", path, is_piped ? ", piped" : "");
    reading = inputs_read(path, is_piped, (ReaderOptions){.skips_metadata = true});
    assert_says(&reading.error, NULL);
    assert_says(&reading.warning, warning);
    assert_near(reading.samples.count, expected.count, 0);
    assert_at_most(largest_difference(reading.samples.values, expected.values, expected.count),
                   tolerance);
  }
  assert_near(reading.shape.frames, reading.frames, 0);
  return reading;
}

void assert_refused(const char* path, const char* cause) {
  for (int is_piped = 0; is_piped < 2; ++is_piped) {
    const Reading reading = inputs_read(path, is_piped, (ReaderOptions){0});
    assert_says(&reading.error, cause);
    assert_says(&reading.error, is_piped ? "'pipe'" : path);
    assert_int_equal(reading.error.status, STATUS_FAILURE);
  }
}

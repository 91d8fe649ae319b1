// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes a command line to a script, runs it with sh, and collects its output.

#include "shell.h"

#include "child.h"
#include "pool.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 8192 };

static const char* read_file(const char* path, size_t* size) {
  const Contents contents = scratch_read(path);
  *size = contents.size;
  return pool_keep(contents.bytes, free);
}

static Outcome run_line(const char* line) {
  char script[2 * LINE_SIZE];
  snprintf(script, sizeof(script), "PATH=\"$COMMAND_DIR:$PATH\"; exec </dev/null >.out\n%s\n",
           line);
  shell_write(".script", script);
  Outcome outcome = {.status = child_wait(child_start("sh", ".script", ".err"))};
  size_t err_size = 0;
  outcome.out = read_file(".out", &outcome.out_size);
  outcome.err = read_file(".err", &err_size);
  return outcome;
}

/// Declares `line`, with the calling function's variable arguments formatted into it.
#define FORMAT_LINE(line, format)                                                                  \
  char line[LINE_SIZE];                                                                            \
  va_list arguments;                                                                               \
  va_start(arguments, format);                                                                     \
  vsnprintf(line, LINE_SIZE, format, arguments);                                                   \
  va_end(arguments)

Outcome shell_run(const char* format, ...) {
  FORMAT_LINE(line, format);
  return run_line(line);
}

Outcome shell_expect_success(const char* format, ...) {
  FORMAT_LINE(line, format);
  const Outcome outcome = run_line(line);
  if (outcome.status != 0) {
    fail_msg("%s: exit %d: %s", line, outcome.status, outcome.err);
  }
  return outcome;
}

void shell_expect_refusal(const char* words, int status, const char* message) {
  const Outcome outcome = shell_run("oscillade %s", words);
  const char* const line_end = strchr(outcome.err, '\n');
  if (outcome.status != status || !strstr(outcome.err, message) || !line_end || line_end[1] ||
      outcome.out_size > 0) {
    fail_msg("%s: wanted exit %d and \"%s\", got %d and %s", words, status, message, outcome.status,
             outcome.err);
  }
}

Sound shell_render(const char* format, ...) {
  FORMAT_LINE(words, format);
  shell_expect_success("oscillade render -b float --format raw -o /dev/stdout %s >sound.raw",
                       words);
  size_t size = 0;
  const char* const bytes = read_file("sound.raw", &size);
  const Sound sound = sound_silence(size / (2 * sizeof(float)));
  for (size_t i = 0; i < sound.frames; ++i) {
    memcpy(&sound.left[i], bytes + 2 * i * sizeof(float), sizeof(float));
    memcpy(&sound.right[i], bytes + (2 * i + 1) * sizeof(float), sizeof(float));
  }
  return sound;
}

void shell_write(const char* path, const char* text) {
  scratch_write(path, text, strlen(text));
}

void assert_sounds_alike(Sound a, Sound b, double tolerance) {
  assert_int_equal(a.frames, b.frames);
  assert_at_least(sound_peak(a), 1e-3);
  assert_at_most(sound_difference(a, b), tolerance);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Starts the command, and checks what it says and how its sound ends.

#include "playing.h"

#include "child.h"
#include "levels.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

pid_t oscillade_launch(const char* arguments, const char* log) {
  const char* const program = getenv("OSCILLADE");
  assert_non_null(program);
  return child_start(program, arguments, log);
}

static pid_t await_start(pid_t child, const char* log) {
  AWAIT(scratch_has_text(log, "Ctrl-C stops") || child_has_ended(child));
  if (!scratch_has_text(log, "Ctrl-C stops")) {
    fail_msg("it did not start: %s", scratch_read(log).bytes);
  }
  return child;
}

pid_t oscillade_start(const char* arguments, const char* log) {
  return await_start(oscillade_launch(arguments, log), log);
}

void oscillade_expect(const char* arguments, int status) {
  const int actual = child_wait(oscillade_launch(arguments, "log"));
  if (actual != status) {
    fail_msg("%s: status %d: %s", arguments, actual, scratch_read("log").bytes);
  }
}

pid_t playing_launch(const char* arguments, const char* log) {
  char command[512];
  snprintf(command, sizeof(command), "play %s", arguments);
  return oscillade_launch(command, log);
}

pid_t playing_start(const char* arguments, const char* log) {
  return await_start(playing_launch(arguments, log), log);
}

void oscillade_assert_refused(const char* arguments, int status, const char* cause) {
  oscillade_expect(arguments, status);
  const Contents log = scratch_read("log");
  if (!strstr(log.bytes, cause) || strchr(log.bytes, '\n') != log.bytes + log.size - 1) {
    fail_msg("\"%s\" is not one line with \"%s\"", log.bytes, cause);
  }
  free(log.bytes);
}

Take playing_trim(Take take) {
  while (take.frames > 0 && take.left[0] == 0.0f && take.right[0] == 0.0f) {
    take = (Take){take.left + 1, take.right + 1, take.frames - 1};
  }
  while (take.frames > 0 && take.left[take.frames - 1] == 0.0f &&
         take.right[take.frames - 1] == 0.0f) {
    --take.frames;
  }
  return take;
}

void playing_assert_fades_out(Take take, double rate, double hz, double amplitude) {
  const Take sound = playing_trim(take);
  const size_t ms = (size_t)(rate / 1000.0);
  assert_at_least(sound.frames, 100 * ms);
  const float* const end = sound.left + sound.frames;
  assert_at_most(steepest_step(sound.left, sound.frames),
                 1.001 * amplitude * 2.0 * M_PI * hz / rate);
  assert_near(sample_peak(end - 100 * ms, 40 * ms), amplitude, 0.01 * amplitude);
  assert_between(sample_peak(end - 25 * ms, 5 * ms), 0.3 * amplitude, 0.7 * amplitude);
  assert_at_most(sample_peak(end - ms, ms), 0.01 * amplitude);
}

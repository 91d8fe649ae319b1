// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Programs that a test runs, and waiting for them. A child does not outlive its parent.

#pragma once

#include "check.h"

#include <stdbool.h>
#include <sys/types.h>

/// Waits for a condition. The limit is only there to end a test that has failed.
#define AWAIT(condition)                                                                           \
  for (int naps = 0; !(condition); ++naps) {                                                       \
    if (!child_nap(naps)) {                                                                        \
      fail_msg("waited in vain for %s", #condition);                                               \
    }                                                                                              \
  }

/// Sleeps for a moment. Returns false once that many naps add up to a minute.
bool child_nap(int naps);

/// As fork(), but the child is told to end when its parent does, and dies of signals as usual.
pid_t child_fork(void);

/// Runs `command`, whose words are parted by blanks, with its output and errors going to the file
/// `log`. With a `program`, all the words are its arguments.
pid_t child_start(const char* program, const char* command, const char* log);

/// Leaves the exit status to child_wait().
bool child_has_ended(pid_t child);

/// Waits for the end, and returns the exit status, or 128 plus the signal. Kills one that hangs.
int child_wait(pid_t child);

/// Sends a signal, then waits likewise.
int child_stop(pid_t child, int signal_number);

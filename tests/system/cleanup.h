// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A process that cleans up after a test however that ends, even by a crash or SIGKILL: it waits
// for the test's end of a pipe to close.

#pragma once

#include <sys/types.h>

/// Starts as `{0}`.
typedef struct {
  pid_t pid;
  int pipe_end;
} Cleanup;

/// The process calls `set_up` (unless NULL) at once, and `clean_up` when the test is done.
Cleanup cleanup_start(void (*set_up)(void), void (*clean_up)(void));

/// Has it clean up now, and waits for that. Several finish in the reverse order of their start.
void cleanup_finish(Cleanup* cleanup);

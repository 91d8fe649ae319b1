// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "cleanup.h"

#include "check.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

Cleanup cleanup_start(void (*set_up)(void), void (*clean_up)(void)) {
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  const pid_t pid = fork();
  assert_true(pid >= 0);
  if (pid > 0) {
    close(ends[0]);
    return (Cleanup){pid, ends[1]};
  }

  setsid(); // Out of reach of a signal to the test's process group.
  close(ends[1]);
  if (set_up) {
    set_up();
  }
  char byte = 0;
  while (read(ends[0], &byte, 1) != 0) {
  }
  clean_up();
  _exit(0);
}

void cleanup_finish(Cleanup* cleanup) {
  if (cleanup->pid > 0) {
    close(cleanup->pipe_end);
    waitpid(cleanup->pid, NULL, 0);
    cleanup->pid = 0;
  }
}

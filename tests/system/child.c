// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "child.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { NAP_MS = 5, PATIENCE_MS = 60000, MAX_WORDS = 64, STATUS_NOT_FOUND = 127 };

bool child_nap(int naps) {
  enum { SHORT_NAPS = 200, SHORT_NAP_US = 250 }; // Most waits are over within these.
  const long us = naps < SHORT_NAPS ? SHORT_NAP_US : 1000L * NAP_MS;
  nanosleep(&(struct timespec){.tv_nsec = 1000 * us}, NULL);
  return naps < SHORT_NAPS + PATIENCE_MS / NAP_MS;
}

pid_t child_fork(void) {
  const pid_t parent = getpid();
  const pid_t child = fork();
  assert_true(child >= 0);
  if (child == 0) {
    // cmocka catches faults, and a shell has its background jobs ignore Ctrl-C.
    for (int signal_number = 1; signal_number <= SIGSYS; ++signal_number) {
      signal(signal_number, SIG_DFL);
    }
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent) {
      _exit(EXIT_FAILURE);
    }
  }
  return child;
}

pid_t child_start(const char* program, const char* command, const char* log) {
  const int log_fd = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  assert_true(log_fd >= 0);
  const pid_t child = child_fork();
  if (child > 0) {
    close(log_fd);
    return child;
  }

  char* words[MAX_WORDS + 1] = {program ? strdup(program) : NULL};
  size_t count = program != NULL;
  for (char* word = strtok(strdup(command), " "); word && count < MAX_WORDS;
       word = strtok(NULL, " ")) {
    words[count++] = word;
  }
  dup2(log_fd, STDOUT_FILENO);
  dup2(log_fd, STDERR_FILENO);
  if (words[0]) {
    execvp(words[0], words);
    perror(words[0]);
  }
  _exit(STATUS_NOT_FOUND);
}

bool child_has_ended(pid_t child) {
  siginfo_t news = {0};
  return waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 || news.si_pid != 0;
}

int child_wait(pid_t child) {
  int status = 0;
  for (int naps = 0; waitpid(child, &status, WNOHANG) == 0; ++naps) {
    if (!child_nap(naps)) {
      kill(child, SIGKILL);
    }
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int child_stop(pid_t child, int signal_number) {
  kill(child, signal_number);
  return child_wait(child);
}

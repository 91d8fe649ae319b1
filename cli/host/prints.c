// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/prints.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static int true_output = -1; ///< While standard output is diverted.

void prints_divert(void) {
  if (true_output >= 0) {
    return;
  }
  fflush(stdout);
  true_output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (true_output >= 0) {
    dup2(STDERR_FILENO, STDOUT_FILENO);
  }
}

void prints_restore(void) {
  if (true_output >= 0) {
    fflush(stdout);
    dup2(true_output, STDOUT_FILENO);
    close(true_output);
    true_output = -1;
  }
}

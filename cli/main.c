// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command's entry: it reads the command line, runs a command, and reports a failure.

#include "commands/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/// A file would take the number of a standard stream that is closed, and be mistaken for it. The
/// stand-ins for input and output face the wrong way, so that using them still fails.
static bool reserve_standard_streams(Error* error) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; ++fd) {
    if (fcntl(fd, F_GETFD) < 0 &&
        open("/dev/null", fd == STDOUT_FILENO ? O_RDONLY : O_WRONLY) < 0) {
      return error_fail(error, "cannot open /dev/null: %s", strerror(errno));
    }
  }
  return true;
}

static bool run(const CommandLine* line, Error* error) {
  if (line->options.help) {
    help_print(line->command);
    return true;
  }
  if (line->options.version) {
    puts("oscillade " OSCILLADE_VERSION);
    return true;
  }
  return line->command->run(&line->options, error);
}

static bool flush_output(Error* error) {
  return fflush(stdout) == 0 || errno == EPIPE ||
         error_fail(error, "cannot write to standard output: %s", strerror(errno));
}

// The locale is never set, so numbers are read and written alike everywhere.
int main(int argc, char** argv) {
  CommandLine line;
  Error error = {0};
  const bool done = reserve_standard_streams(&error) &&
                    command_line_parse(&line, command_table, argc, argv, &error) &&
                    run(&line, &error) && flush_output(&error);
  return done ? EXIT_SUCCESS : error_report(&error);
}

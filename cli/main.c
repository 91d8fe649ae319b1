// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "commands/commands.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool run(const Options* options, Error* error) {
  switch (options->command) {
  case COMMAND_RENDER:
    return command_render(options, error);
  case COMMAND_PLAY:
    return command_play(options, error);
  case COMMAND_LIST:
    return command_list(error);
  case COMMAND_INFO:
    return command_info(options->words[0], error);
  case COMMAND_HELP:
    command_help();
    break;
  case COMMAND_VERSION:
    command_version();
    break;
  }
  return true;
}

static bool flush_output(Error* error) {
  return fflush(stdout) == 0 || errno == EPIPE ||
         error_fail(error, "cannot write to standard output: %s", strerror(errno));
}

// The locale is never set, so numbers are read and written alike everywhere.
int main(int argc, char** argv) {
  Options options;
  Error error = {0};
  const bool done =
      options_parse(&options, argc, argv, &error) && run(&options, &error) && flush_output(&error);
  return done ? EXIT_SUCCESS : error_report(&error);
}

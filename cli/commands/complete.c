// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// `complete`: what a shell's completion asks for.

#include "commands/commands.h"
#include "complete/shells.h"

#include <string.h>

bool command_complete(const Options* options, Error* error) {
  char* const* const words = options->words;
  const size_t count = options->word_count;
  if (count == 2 && strcmp(words[0], "bash") == 0) {
    return complete_for_bash(command_table, words[1], error);
  }
  if (count >= 2 && strcmp(words[0], "zsh") == 0) {
    return complete_for_zsh(command_table, words + 1, count - 1, error);
  }
  return error_usage(error, "complete takes 'bash -- LINE' or 'zsh -- WORD...'; the completion "
                            "files that are installed with oscillade call it");
}

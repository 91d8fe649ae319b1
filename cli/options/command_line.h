// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command line, read and checked against a table of commands.

#pragma once

#include "options/option_table.h"

/// What a command makes of the words that are no options.
typedef enum {
  WORDS_NONE,
  WORDS_PLUGIN,
  WORDS_FILES,
  WORDS_ANY,
  WORDS_CHAIN_OR_INPUT, ///< With -i the chain may be empty.
  WORDS_CHAIN_OR_NONE,
  WORDS_PLAYED_CHAIN, ///< The chain that is played and recorded, unless --reference names a file.
} WordKind;

typedef struct {
  const char* name; ///< NULL ends a table.
  const char* usage;
  const char* summary;
  OptionSet takes;
  OptionSet needs; ///< Of -i and -o.
  WordKind words;
  bool (*run)(const Options* options, Error* error);
} Command;

static inline bool command_takes_chain(const Command* command) {
  return command->words >= WORDS_CHAIN_OR_INPUT;
}

typedef struct {
  const Command* command; ///< NULL for a --help or --version that stands alone.
  Options options;
} CommandLine;

/// Options may stand anywhere after the command. The other words are gathered within `argv`.
bool command_line_parse(CommandLine* line, const Command* commands, int argc, char** argv,
                        Error* error);

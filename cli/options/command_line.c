// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Sorts the words of the command line, and names the fix for each slip.

#include "options/command_line.h"

#include "base/counts.h"
#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  CommandLine* line;
  const Command* commands;
  char** next;
  OptionSet given;
} Parser;

/// Ends the message with the commands that take all of `options`, as in "render, play or list".
static bool append_commands(const Command* commands, OptionSet options, const char* before,
                            const char* after, Error* error) {
  size_t left = 0;
  for (const Command* command = commands; command->name; ++command) {
    left += (command->takes & options) == options;
  }
  for (const Command* command = commands; command->name; ++command) {
    if ((command->takes & options) == options) {
      static const char* const joints[] = {"", " or ", ", "};
      --left;
      error_append(error, "%s%s%s%s", before, command->name, after, joints[left < 2 ? left : 2]);
    }
  }
  return false;
}

static bool names_tag(const char* flag) {
  static const char* const flags[] = {"--title", "--artist", "--comment", "--genre", "--date",
                                      "--year",  "--track",  "--tag",     "--tags",  "--metadata"};
  for (size_t i = 0; i < COUNT_OF(flags); ++i) {
    if (strcmp(flag, flags[i]) == 0) {
      return true;
    }
  }
  return false;
}

/// `value` is the word after it, or NULL.
static bool refuse_option(const Command* command, const char* word, const char* value,
                          Error* error) {
  char flag[64];
  snprintf(flag, sizeof(flag), "%.*s", (int)strcspn(word, "="), word);
  Suggestion suggestion = {.word = flag};
  for (Option option = 0; option != OPTION_COUNT; ++option) {
    if (!command || option_is_in(option, command->takes | OPTION_BIT(HELP) | OPTION_BIT(VERSION))) {
      suggestion_offer(&suggestion, option_table[option].name);
    }
  }
  error_usage(error, "there is no option '%s'", flag);
  if (names_tag(flag)) {
    return error_append(error, "; tags are copied from the input, and a tag editor sets new ones");
  }
  if (suggestion_append(&suggestion, error)) {
    return false;
  }
  const char* const equals = strchr(word, '=');
  const char* const setting = equals ? equals + 1 : value;
  if (command && command_takes_chain(command) && flag[1] == '-' && setting &&
      !option_is_flag(setting)) {
    return error_append(error,
                        "; a plugin's setting follows its name with no dashes, as in %s=%.60s",
                        flag + 2, setting);
  }
  return error_append(error, "; 'oscillade --help' lists them");
}

static bool check_place(const Parser* parser, Option option, const char* flag, Error* error) {
  const Command* const command = parser->line->command;
  if (option_is_in(option,
                   OPTION_BIT(HELP) | OPTION_BIT(VERSION) | (command ? command->takes : 0))) {
    return true;
  }
  if (command && command->words == WORDS_FILES && option == OPTION_INPUT) {
    return error_usage(error, "%s takes its files without %s", command->name, flag);
  }
  error_usage(error, "%s belongs after ", flag);
  return append_commands(parser->commands, 1U << option, "'oscillade ", "'", error);
}

/// Reads the next option, as `-t 5`, `-t5`, `--time 5` or `--time=5`, and steps past it.
static bool read_option(Parser* parser, Error* error) {
  const char* const word = *parser->next++;
  const OptionWord parts = option_split(word);
  const Option option = parts.option;
  const char* const flag = parts.flag;
  if (option == OPTION_COUNT || (parts.value && !option_table[option].value_name)) {
    return refuse_option(parser->line->command, word, *parser->next, error);
  }
  if (!check_place(parser, option, flag, error)) {
    return false;
  }

  const char* value = parts.value ? parts.value : "";
  if (option_table[option].value_name) {
    if (!parts.value && *parser->next && !option_is_flag(*parser->next)) {
      value = *parser->next++;
    }
    if (!*value) {
      return error_usage(error, "%s needs a value, as in '%s %s'", flag, flag,
                         option_table[option].example);
    }
  }
  parser->given |= 1U << option;
  return option_apply(&parser->line->options, option, value, error) ||
         error_prefix(error, "%s: ", flag);
}

static bool read_command(Parser* parser, Error* error) {
  Suggestion suggestion = {.word = *parser->next++};
  Options* const options = &parser->line->options;
  options->help = strcmp(suggestion.word, "help") == 0;
  options->version = strcmp(suggestion.word, "version") == 0;
  if (options->help || options->version) {
    return true;
  }
  for (const Command* command = parser->commands; command->name; ++command) {
    if (strcmp(suggestion.word, command->name) == 0) {
      parser->line->command = command;
      return true;
    }
    suggestion_offer(&suggestion, command->name);
  }
  suggestion_offer(&suggestion, "help");
  suggestion_offer(&suggestion, "version");
  error_usage(error, "there is no command '%.60s'", suggestion.word);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error, "; begin with ");
    append_commands(parser->commands, 0, "", "", error);
  }
  return false;
}

static bool check_needs(const Command* command, OptionSet given, Error* error) {
  for (Option option = 0; option != OPTION_COUNT; ++option) {
    if (option_is_in(option, command->needs & ~given)) {
      return error_usage(error, "%s needs an %s; add -%c FILE, or -%c - for standard %s",
                         command->name, option_table[option].name + 2, option_table[option].letter,
                         option_table[option].letter, option_table[option].name + 2);
    }
  }
  return true;
}

static bool check_files(const Command* command, const Options* options, Error* error) {
  size_t standard_inputs = 0;
  for (size_t i = 0; i < options->word_count; ++i) {
    standard_inputs += strcmp(options->words[i], "-") == 0;
  }
  if (standard_inputs > 1) {
    return error_usage(error, "standard input can be read only once");
  }
  return options->word_count > 0 ||
         error_usage(error, "%s needs audio files to read, or - for standard input", command->name);
}

static bool check_words(const Command* command, const Options* options, Error* error) {
  const size_t count = options->word_count;
  switch (command->words) {
  case WORDS_NONE:
    if (count > 0 && strcmp(command->name, "list") == 0) {
      return error_usage(error, "list takes no words; try 'oscillade info %.60s'",
                         options->words[0]);
    }
    return count == 0 || error_usage(error, "%s takes no words", command->name);
  case WORDS_PLUGIN:
    return count == 1 || error_usage(error, "%s takes one plugin, as in 'oscillade %s saw'",
                                     command->name, command->name);
  case WORDS_FILES:
    return check_files(command, options, error);
  case WORDS_CHAIN_OR_INPUT:
    return count > 0 || options->input ||
           error_usage(error, "the chain is missing; name a plugin, as in 'sine freq=440'");
  case WORDS_PLAYED_CHAIN:
    if (options->reference) {
      return count == 0 || error_usage(error, "--reference takes the place of the chain; drop one");
    }
    return count > 0 ||
           error_usage(error, "the chain is missing; name what was played, with the same settings, "
                              "as in 'sweep period=10'");
  default:
    return true;
  }
}

bool command_line_parse(CommandLine* line, const Command* commands, int argc, char** argv,
                        Error* error) {
  if (argc < 2) {
    error_usage(error, "name a command: ");
    append_commands(commands, 0, "", "", error);
    return error_append(error, "; 'oscillade --help' has examples");
  }
  *line = (CommandLine){.options.words = argv + 1};
  Options* const options = &line->options;
  Parser parser = {line, commands, argv + 1, 0};
  const bool starts_with_option = option_is_flag(argv[1]) && strcmp(argv[1], "--") != 0;
  if (!(starts_with_option ? read_option(&parser, error) : read_command(&parser, error))) {
    return false;
  }
  bool takes_options = true;
  while (*parser.next && !options->help && !options->version) {
    if (!takes_options || !option_is_flag(*parser.next)) {
      options->words[options->word_count++] = *parser.next++;
    } else if (strcmp(*parser.next, "--") == 0) {
      takes_options = false;
      ++parser.next;
    } else if (!read_option(&parser, error)) {
      return false;
    }
  }
  return !line->command || options->help || options->version ||
         (check_needs(line->command, parser.given, error) &&
          check_words(line->command, options, error));
}

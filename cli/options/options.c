// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "options/options.h"

#include "base/counts.h"
#include "base/suggest.h"
#include "syntax/scan.h"
#include "text/number.h"
#include "text/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef enum {
  OPTION_INPUT,
  OPTION_OUTPUT,
  OPTION_TIME,
  OPTION_START,
  OPTION_RATE,
  OPTION_CHANNELS,
  OPTION_BITS,
  OPTION_FORMAT,
  OPTION_BLOCK,
  OPTION_FADE,
  OPTION_PLOT,
  OPTION_NAME,
  OPTION_NO_CONNECT,
  OPTION_HELP,
  OPTION_VERSION,
  OPTION_UNKNOWN,
} Option;

enum { RENDER = 1U << COMMAND_RENDER, PLAY = 1U << COMMAND_PLAY, ANY = 0xFF };

static const struct {
  const char* name;
  const char* example; ///< Of its value; NULL if it takes none.
  unsigned commands;
  char letter;
} option_table[OPTION_UNKNOWN] = {
    [OPTION_INPUT] = {"--input", "in.wav", RENDER, 'i'},
    [OPTION_OUTPUT] = {"--output", "out.wav", RENDER, 'o'},
    [OPTION_TIME] = {"--time", "1:30", RENDER | PLAY, 't'},
    [OPTION_START] = {"--start", "1:30", RENDER, 0},
    [OPTION_RATE] = {"--rate", "44100", RENDER, 'r'},
    [OPTION_CHANNELS] = {"--channels", "1", RENDER, 'c'},
    [OPTION_BITS] = {"--bits", "16", RENDER, 'b'},
    [OPTION_FORMAT] = {"--format", "flac", RENDER, 0},
    [OPTION_BLOCK] = {"--block", "256", RENDER, 0},
    [OPTION_FADE] = {"--fade", "2", RENDER, 0},
    [OPTION_PLOT] = {"--plot", "out.png", RENDER, 0},
    [OPTION_NAME] = {"--name", "tones", PLAY, 0},
    [OPTION_NO_CONNECT] = {"--no-connect", NULL, PLAY, 0},
    [OPTION_HELP] = {"--help", NULL, ANY, 'h'},
    [OPTION_VERSION] = {"--version", NULL, ANY, 'V'},
};

static const char* const command_names[] = {
    [COMMAND_RENDER] = "render", [COMMAND_PLAY] = "play", [COMMAND_LIST] = "list",
    [COMMAND_INFO] = "info",     [COMMAND_HELP] = "help", [COMMAND_VERSION] = "version",
};

static bool read_count(const char* word, uint32_t minimum, uint32_t maximum, uint32_t* count,
                       Error* error) {
  const char* rest = word;
  double number = 0.0;
  const bool is_number = number_scan(&rest, &number);
  if (text_skip(&rest, "k")) {
    number = round(number * 1000.0);
  }
  if (!is_number || *rest || number != floor(number) || number < minimum || number > maximum) {
    return error_usage(error, "'%.60s' is not a whole number from %u to %u", word, minimum,
                       maximum);
  }
  *count = (uint32_t)number;
  return true;
}

static bool read_rate(Options* options, const char* word, Error* error) {
  const size_t length = strlen(word);
  const bool has_unit = length > 2 && strcasecmp(word + length - 2, "Hz") == 0;
  char number[64];
  snprintf(number, sizeof(number), "%.*s", (int)(has_unit ? length - 2 : length), word);
  return read_count(number, OPTIONS_MIN_RATE, OPTIONS_MAX_RATE, &options->rate, error) ||
         error_append(error, "; write it as in 44100 or 44.1k");
}

static bool read_depth(Options* options, const char* word, Error* error) {
  static const char* const names[] = {
      [DEPTH_16] = "16", [DEPTH_24] = "24", [DEPTH_32] = "32", [DEPTH_FLOAT] = "float"};
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    if (strcasecmp(word, names[i]) == 0) {
      options->depth = (Depth)i;
      options->has_depth = true;
      return true;
    }
  }
  return error_usage(error, "'%.60s' is not 16, 24, 32 or float", word);
}

static bool apply(Options* options, Option option, const char* value, Error* error) {
  switch (option) {
  case OPTION_TIME:
    return scan_time(value, &options->length_s, error) &&
           (options->length_s > 0.0 || error_usage(error, "the length must be more than 0"));
  case OPTION_START:
    return scan_time(value, &options->start_s, error);
  case OPTION_FADE:
    return scan_time(value, &options->fade_s, error);
  case OPTION_RATE:
    return read_rate(options, value, error);
  case OPTION_CHANNELS:
    return read_count(value, 1, 2, &options->channels, error);
  case OPTION_BLOCK:
    return read_count(value, 1, OPTIONS_MAX_BLOCK, &options->block_frames, error);
  case OPTION_BITS:
    return read_depth(options, value, error);
  case OPTION_INPUT:
    if (options->input) {
      return error_usage(error, "there can be only one input");
    }
    options->input = value;
    break;
  case OPTION_OUTPUT:
    if (options->output) {
      return error_usage(error, "there can be only one output");
    }
    options->output = value;
    break;
  case OPTION_FORMAT:
    options->format = value;
    break;
  case OPTION_PLOT:
    options->plot = value;
    break;
  case OPTION_NAME:
    options->client_name = value;
    break;
  case OPTION_NO_CONNECT:
    options->no_connect = true;
    break;
  default:
    options->command = option == OPTION_HELP ? COMMAND_HELP : COMMAND_VERSION;
  }
  return true;
}

static Option find_option(const char* flag) {
  Option option = OPTION_INPUT;
  while (option != OPTION_UNKNOWN && strcmp(flag, option_table[option].name) != 0 &&
         flag[1] != option_table[option].letter) {
    ++option;
  }
  return option;
}

static bool refuse_option(const char* word, Error* error) {
  char flag[64];
  snprintf(flag, sizeof(flag), "%.*s", (int)strcspn(word, "="), word);
  Suggestion suggestion = {.word = flag};
  for (size_t i = 0; i < COUNT_OF(option_table); ++i) {
    suggestion_offer(&suggestion, option_table[i].name);
  }
  error_usage(error, "there is no option '%s'", flag);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error, "; 'oscillade --help' lists them");
  }
  return false;
}

/// Neither `-` nor a negative number is one.
static bool is_option(const char* word) {
  return word[0] == '-' && word[1] && !number_is_digit(word[1]);
}

/// Reads the option at `*next`, as `-t 5`, `-t5`, `--time 5` or `--time=5`, and steps past it.
static bool read_option(Options* options, char*** next, Error* error) {
  const char* const word = *(*next)++;
  const bool is_long = word[1] == '-';
  const size_t length = is_long ? strcspn(word, "=") : 2;
  char flag[32];
  snprintf(flag, sizeof(flag), "%.*s", (int)length, word);
  const Option option = find_option(flag);
  if (option == OPTION_UNKNOWN || (word[length] && !option_table[option].example)) {
    return refuse_option(word, error);
  }
  if (!(option_table[option].commands & (1U << options->command))) {
    const bool renders = option_table[option].commands & RENDER;
    return error_usage(error, "%s belongs after 'oscillade %s'", flag,
                       command_names[renders ? COMMAND_RENDER : COMMAND_PLAY]);
  }

  const char* value = word[length] ? word + length + is_long : "";
  if (option_table[option].example) {
    if (!word[length] && **next && !is_option(**next)) {
      value = *(*next)++;
    }
    if (!*value) {
      return error_usage(error, "%s needs a value, as in '%s %s'", flag, flag,
                         option_table[option].example);
    }
  }
  return apply(options, option, value, error) || error_prefix(error, "%s: ", flag);
}

static bool read_command(Options* options, const char* word, Error* error) {
  Suggestion suggestion = {.word = word};
  for (size_t i = 0; i < COUNT_OF(command_names); ++i) {
    if (strcmp(word, command_names[i]) == 0) {
      options->command = (Command)i;
      return true;
    }
    suggestion_offer(&suggestion, command_names[i]);
  }
  error_usage(error, "there is no command '%.60s'", word);
  if (!suggestion_append(&suggestion, error)) {
    error_append(error, "; begin with render, play, list or info");
  }
  return false;
}

static bool check_words(const Options* options, Error* error) {
  if (options->command == COMMAND_RENDER && !options->output) {
    return error_usage(error, "render needs an output; add -o FILE, or -o - for standard output");
  }
  const bool needs_chain =
      options->command == COMMAND_PLAY || (options->command == COMMAND_RENDER && !options->input);
  if (needs_chain && options->word_count == 0) {
    return error_usage(error, "the chain is missing; name a plugin, as in 'sine freq=440'");
  }
  if (options->command == COMMAND_INFO && options->word_count != 1) {
    return error_usage(error, "info takes one plugin, as in 'oscillade info saw'");
  }
  return options->command != COMMAND_LIST || options->word_count == 0 ||
         error_usage(error, "list takes no words; try 'oscillade info %.60s'", options->words[0]);
}

bool options_parse(Options* options, int argc, char** argv, Error* error) {
  if (argc < 2) {
    return error_usage(error, "name a command: render, play, list or info; 'oscillade --help' has "
                              "examples");
  }
  *options = (Options){.command = COMMAND_LIST, .words = argv + 1};
  char** next = argv + 1;
  const bool starts_with_option = is_option(*next) && strcmp(*next, "--") != 0;
  if (!starts_with_option && !read_command(options, *next++, error)) {
    return false;
  }
  bool takes_options = true;
  while (*next && options->command < COMMAND_HELP) {
    if (!takes_options || !is_option(*next)) {
      options->words[options->word_count++] = *next++;
    } else if (strcmp(*next, "--") == 0) {
      takes_options = false;
      ++next;
    } else if (!read_option(options, &next, error)) {
      return false;
    }
  }
  return check_words(options, error);
}

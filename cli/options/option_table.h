// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Every option: its names, its line of help, and how its value is read.

#pragma once

#include "options/options.h"

/// In the order of the help.
typedef enum {
  OPTION_OUTPUT,
  OPTION_FORCE,
  OPTION_INPUT,
  OPTION_REFERENCE,
  OPTION_LOOP,
  OPTION_TIME,
  OPTION_START,
  OPTION_FADE,
  OPTION_FADE_IN,
  OPTION_FADE_OUT,
  OPTION_RATE,
  OPTION_CHANNELS,
  OPTION_BITS,
  OPTION_FORMAT,
  OPTION_QUALITY,
  OPTION_LOUDNESS,
  OPTION_CEILING,
  OPTION_STYLE,
  OPTION_DUAL_MONO,
  OPTION_ALBUM,
  OPTION_JOBS,
  OPTION_JSON,
  OPTION_PLOT,
  OPTION_FRD,
  OPTION_BLOCK,
  OPTION_DEVICE,
  OPTION_INPUT_DEVICE,
  OPTION_NAME,
  OPTION_NO_CONNECT,
  OPTION_HELP,
  OPTION_VERSION,
  OPTION_COUNT,
} Option;

/// A bit for each option.
typedef uint32_t OptionSet;

#define OPTION_BIT(name) (1U << OPTION_##name)

/// Those of every command that writes audio.
#define OUTPUT_OPTIONS                                                                             \
  (OPTION_BIT(OUTPUT) | OPTION_BIT(RATE) | OPTION_BIT(CHANNELS) | OPTION_BIT(BITS) |               \
   OPTION_BIT(FORMAT) | OPTION_BIT(QUALITY) | OPTION_BIT(FORCE))

/// Those of every command that uses a sound device.
#define LIVE_OPTIONS                                                                               \
  (OPTION_BIT(TIME) | OPTION_BIT(DEVICE) | OPTION_BIT(NAME) | OPTION_BIT(NO_CONNECT))

static inline bool option_is_in(Option option, OptionSet set) {
  return (set >> option) & 1U;
}

typedef struct {
  const char* name;
  char letter;            ///< Or 0.
  const char* value_name; ///< NULL if it takes no value.
  const char* example;    ///< Of its value.
  const char* help;
} OptionInfo;

extern const OptionInfo option_table[OPTION_COUNT];

/// Whether the word is meant as an option. Neither `-` nor a negative number is.
bool option_is_flag(const char* word);

/// A word such as `-t`, `-t5`, `--time` or `--time=5`, in its parts.
typedef struct {
  char flag[32];
  Option option;     ///< OPTION_COUNT if there is no such flag.
  const char* value; ///< Within the word, or NULL.
} OptionWord;

OptionWord option_split(const char* word);

/// Checks `value`, which must outlive `options`, and stores it.
bool option_apply(Options* options, Option option, const char* value, Error* error);

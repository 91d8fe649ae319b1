// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The command line, read and checked.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"

enum { OPTIONS_MIN_RATE = 8000, OPTIONS_MAX_RATE = 384000, OPTIONS_MAX_BLOCK = 65536 };

typedef enum {
  COMMAND_RENDER,
  COMMAND_PLAY,
  COMMAND_LIST,
  COMMAND_INFO,
  COMMAND_HELP,
  COMMAND_VERSION,
} Command;

/// What was not given is 0 or NULL.
typedef struct {
  Command command;
  char** words; ///< The chain, or the plugin for `info`.
  size_t word_count;
  double length_s;

  const char* input;
  const char* output;
  const char* format;
  const char* plot;
  double start_s;
  double fade_s;
  uint32_t rate;
  uint32_t channels;
  uint32_t block_frames;
  Depth depth;
  bool has_depth;

  const char* client_name;
  bool no_connect;
} Options;

/// Options may stand anywhere after the command. The other words are gathered within `argv`.
bool options_parse(Options* options, int argc, char** argv, Error* error);

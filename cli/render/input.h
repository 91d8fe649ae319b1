// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A render's input: read once or many times.

#pragma once

#include "engine/block.h"
#include "engine/looper.h"
#include "engine/spool.h"
#include "options/options.h"

typedef enum {
  INPUT_ONCE,
  INPUT_REPEATED,     ///< A pipe is kept in a spool, and so is a short file that is slow to decode.
  INPUT_REPEATED_LEAN ///< Only a pipe is.
} InputUse;

/// Starts as `{0}`.
typedef struct {
  const char* path;
  Reader* reader; ///< The first, which has the metadata and the warnings.
  AudioShape shape;
  bool can_reopen;

  bool has_begun;
  bool is_repeating;
  Looper* looper; ///< With --loop: over the reader that is in use
  Spool spool;
  Reader* repeater; ///< Where there is no spool
} Input;

/// Opens `options->input`. The input is to be closed even on failure.
bool input_open(Input* input, const Options* options, InputUse use, Error* error);

/// As reader_read(). Each time through, the blocks must be of the same lengths.
bool input_read(Input* input, Block block, size_t* got, Error* error);

/// Before the first read of each time through: skips to `frame`, the same one each time.
bool input_seek(Input* input, uint64_t frame, Error* error);

/// Goes back to the start, if anything has been read.
bool input_rewind(Input* input, Error* error);

/// Prints any warning.
void input_print_remarks(const Input* input);

void input_close(Input* input);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The file that an output would replace.

#pragma once

#include "base/file_identity.h"
#include "media/read/reader.h"
#include "media/write/format.h"
#include "syntax/script.h"

typedef enum { BY_RENDER, BY_NORMALIZE, BY_RECORD, BY_IMPULSE, BY_PLOT, BY_FRD } Replacer;

/// The name of an output, and what it led to when the command began.
typedef struct {
  Replacer by;
  const char* path;
  const char* input_file; ///< NULL unless the input is a file that can be read again
  FileIdentity older;
  bool is_input;
  bool is_in_chain; ///< The chain names it, as a response, a sequence or the like.
  bool is_forced;
} OutputTarget;

/// `path` and `input` may each be NULL.
OutputTarget replace_target(Replacer by, const char* path, const char* input, bool is_forced);

/// Notes whether the target is among the files that a chain reads.
void replace_note_chain(OutputTarget* target, const Script* files);

/// Notes a second input, or does nothing for NULL.
void replace_note_source(OutputTarget* target, const char* path);

/// Returns NULL if the file cannot be read as audio.
Reader* replace_open_older(const OutputTarget* target, bool skips_length);

/// Finds the format with the codec and the container of `source`. Fails if none can be written.
bool replace_format_of(ReaderSource source, Format* format);

/// Finds the format of a target that is the input, by its content. Fails if none can be written.
bool replace_find_format(const OutputTarget* target, Format* format);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The one rule on whether an output may take the place of a file.

#pragma once

#include "base/file_identity.h"
#include "media/read/reader.h"
#include "media/write/format.h"
#include "syntax/script.h"

/// Masters have a few dB of limiting. Past this, even a lone peak is heard to have lost its shape.
#define HEAVY_LIMITING_DB 12.0

/// It tells our frequency responses from others, such as a microphone's calibration.
#define FRD_HEADING "* Frequency (Hz), level (dB), phase (degrees)\n"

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

/// What is known of an output so far. Whatever is left at zero speaks for the replacement.
typedef struct {
  const Reader* input;
  Format format;       ///< With `input`
  AudioShape shape;    ///< With a rate once the length is sure
  AudioShape speakers; ///< Its channels and their layout, which are known from the start
  bool may_cut_input;  ///< The chain sets the length, and -t does not.
  bool has_no_source;  ///< The chain has effects alone, and no input.
  bool has_lost_samples;
  bool has_silenced_input;
  bool is_delta; ///< It holds only what a limiter takes away.
  double limiting_db;
  size_t failed_tracks; ///< Of its album
} Replacement;

/// `path` and `input` may each be NULL.
OutputTarget replace_target(Replacer by, const char* path, const char* input, bool is_forced);

/// Notes whether the target is among the files that a chain reads.
void replace_note_chain(OutputTarget* target, const Script* files);

/// Notes a second input, or does nothing for NULL.
void replace_note_source(OutputTarget* target, const char* path);

/// To be asked just before the rename, and also as early as anything is known.
bool replace_check(const OutputTarget* target, const Replacement* replacement, Error* error);

/// Finds the format of a target that is the input, by its content. Fails if none can be written.
bool replace_find_format(const OutputTarget* target, Format* format);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A program that is run with no shell, to read an input and to give its output and its log.

#pragma once

#include "base/byte_source.h"

enum { SUBPROCESS_MAX_WORDS = 64 };

typedef struct {
  /// Set these first. The rest starts zeroed.
  void (*on_log_line)(void* context, const char* line); ///< Or NULL.
  void* context;
  bool only_peeks; ///< Whether it gets only what a pipe keeps, and so takes nothing from others.

  ByteSource* source;
  pid_t pid; ///< 0 unless it is yet to be waited for.
  int feed;  ///< Takes the bytes of a pipe. Each of the three is -1 once closed.
  int output;
  int log;
  int64_t fed;
  char line[512]; ///< Longer ones are cut.
  size_t line_size;
} Subprocess;

/// `words` has SUBPROCESS_MAX_WORDS, of which the last are NULL. Returns an errno, or 0.
int subprocess_start(Subprocess* process, ByteSource* source, const char* const* words,
                     char* const* environment);

/// Reads its output, as a ByteSourcePull.
ssize_t subprocess_pull(void* context, void* bytes, size_t size);

/// After the end of its output, takes the rest of its log. Returns its status as waitpid() has it,
/// or -1.
int subprocess_finish(Subprocess* process);

/// Ends it if it still runs. Accepts one that was never started.
void subprocess_stop(Subprocess* process);

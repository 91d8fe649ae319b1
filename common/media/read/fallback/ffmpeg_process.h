// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the user's ffmpeg on an input, and on nothing else. There is no shell, and it never sees the
// input's name: it gets the open file, and may use only formats that refer to no other file.

#pragma once

#include "media/read/byte_source.h"

typedef struct {
  /// Set these first. The rest starts zeroed.
  void (*on_log_line)(void* context, const char* line); ///< Or NULL.
  void* context;
  char start[24];  ///< Where it is to begin, in seconds; or empty.
  bool only_peeks; ///< Whether it gets only what a pipe keeps, and so takes nothing from a decoder.

  ByteSource* source;
  pid_t pid; ///< 0 unless it is yet to be waited for.
  int feed;  ///< Takes the bytes of a pipe. Each of the three is -1 once closed.
  int output;
  int log;
  int64_t fed;
  char line[512]; ///< Longer ones are cut.
  size_t line_size;
} FfmpegProcess;

/// `arguments` end in NULL, and go between the input and the output. Returns an errno, or 0.
int ffmpeg_start(FfmpegProcess* process, ByteSource* source, const char* const* arguments);

/// Reads its output, as a ByteSourcePull.
ssize_t ffmpeg_pull(void* context, void* bytes, size_t size);

/// After the end of its output, takes the rest of its log. Returns its status as waitpid() has it,
/// or -1.
int ffmpeg_finish(FfmpegProcess* process);

/// Ends it if it still runs. Accepts one that was never started.
void ffmpeg_stop(FfmpegProcess* process);

/// All of its output, to be freed, or NULL if it failed or wrote more than `limit`.
void* ffmpeg_capture(ByteSource* source, const char* const* arguments, size_t limit, size_t* size);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Inputs that other programs make in the scratch folder, and what the reader makes of them. All
// that is returned is pooled.

#pragma once

#include "media/read/reader.h"
#include "scratch.h"

/// Interleaved.
typedef struct {
  float* values;
  size_t count;
} Samples;

typedef struct {
  AudioShape shape; ///< As stated at first.
  Samples samples;
  size_t frames;
  bool has_rounded;
  Error warning; ///< Its message is empty if there is none, like the error's.
  Error error;
} Reading;

/// Runs lines of shell, which must succeed. The test is skipped if a program is not installed. `ff`
/// is a quiet ffmpeg, and `poke FILE OFFSET BYTES` overwrites with what printf makes of BYTES.
PRINTF_LIKE(1) void inputs_make(const char* format, ...);

/// Makes a.wav, of 1 s, and b.wav, of 1.5 s: different sounds, in 16-bit stereo at 44.1 kHz.
void inputs_make_sources(void);

/// The floats that such lines print.
PRINTF_LIKE(1) Samples inputs_decode(const char* format, ...);

Reading inputs_read(const char* path, bool is_piped, ReaderOptions options);

/// Fails unless the text has `part` in it, or is empty if that is NULL.
void assert_says(const Error* error, const char* part);

/// The file and a pipe of it give those samples, and that warning or none. The file's length is
/// stated rightly. Returns the reading of the file.
Reading assert_reads(const char* path, Samples expected, double tolerance, const char* warning);

/// Both the file and a pipe of it fail, with their name and that cause.
void assert_refused(const char* path, const char* cause);

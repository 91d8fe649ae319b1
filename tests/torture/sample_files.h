// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files for the plugins that load one, in the working folder.

#pragma once

/// Two that the plugin accepts, and that sound unlike. The second strains it more.
#define SAMPLE_PLAIN "plain"
#define SAMPLE_HEAVY "héavy one"

/// Some that it must refuse, each with a word of the cause that it must give, or "".
typedef struct {
  const char* path;
  const char* cause;
} BadSample;

enum { BAD_SAMPLE_COUNT = 6 };
extern const BadSample bad_samples[BAD_SAMPLE_COUNT];

/// Writes a good one, of those above, to `path`.
void sample_files_write_as(const char* sample, const char* path);

/// Writes them all, under their own names.
void sample_files_write(void);

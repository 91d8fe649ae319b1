// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the command as its users do: from a shell, with `oscillade` on the PATH, in a scratch
// folder. A command line is a printf format. What is returned is pooled.

#pragma once

#include "base/error.h"
#include "scratch.h"
#include "sound.h"

typedef struct {
  int status;
  const char* out;
  size_t out_size;
  const char* err;
} Outcome;

PRINTF_LIKE(1) Outcome shell_run(const char* format, ...);

/// Fails the test unless the command line succeeds.
PRINTF_LIKE(1) Outcome shell_expect_success(const char* format, ...);

/// Fails the test unless `oscillade WORDS` exits with `status` and says `message` on one line.
void shell_expect_refusal(const char* words, int status, const char* message);

/// The stereo floats that `oscillade render WORDS` writes to a file.
PRINTF_LIKE(1) Sound shell_render(const char* format, ...);

void shell_write(const char* path, const char* text);

/// Fails the test unless the two are equally long, not silent, and nowhere further apart than that.
void assert_sounds_alike(Sound a, Sound b, double tolerance);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Runs the command as its users do: from a shell, with `oscillade` on the PATH, in a private
// folder. A command line is a printf format. What is returned lasts until the test ends.

#pragma once

#include "error.h"
#include "scratch.h"

typedef struct {
  int status;
  const char* out;
  size_t out_size;
  const char* err;
} Outcome;

typedef struct {
  float* left;
  float* right;
  size_t frames;
} Sound;

/// In place of cmocka_unit_test().
#define shell_test(name) cmocka_unit_test_setup_teardown(name, scratch_enter, shell_leave)

int shell_leave(void** state);

PRINTF_LIKE(1) Outcome shell_run(const char* format, ...);

/// Fails the test unless the command line succeeds.
PRINTF_LIKE(1) Outcome shell_expect_success(const char* format, ...);

/// Fails the test unless `oscillade WORDS` exits with `status` and says `message` on one line.
void shell_expect_refusal(const char* words, int status, const char* message);

/// The stereo floats that `oscillade render WORDS` writes to a file.
PRINTF_LIKE(1) Sound shell_render(const char* format, ...);

void shell_write(const char* path, const char* text);

/// The largest difference between two sounds, which must be equally long and not silent.
double sound_difference(Sound a, Sound b);

Sound sound_part(Sound sound, size_t first, size_t frames);

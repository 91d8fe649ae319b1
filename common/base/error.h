// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Failures as values, and the one place that prints messages. Nothing here is real-time safe.

#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

enum { STATUS_FAILURE = 1, STATUS_USAGE = 2 };

/// Starts as `{0}`. A function that takes one fills it in exactly when it returns false or NULL.
typedef struct {
  int status;         ///< The exit status, or 0 while nothing has failed.
  char message[2048]; ///< Lower case first, with no full stop or newline: "cause; likely fix".
} Error;

/// Records a failure. Returns false, like the next four, for `return error_fail(...)`.
PRINTF_LIKE(2) bool error_fail(Error* error, const char* format, ...);

/// Records a wrong call.
PRINTF_LIKE(2) bool error_usage(Error* error, const char* format, ...);

bool error_no_memory(Error* error);

/// Puts a place, such as "night.sbg:12: ", before the recorded message.
PRINTF_LIKE(2) bool error_prefix(Error* error, const char* format, ...);

/// Adds to the end of the recorded message.
PRINTF_LIKE(2) bool error_append(Error* error, const char* format, ...);

/// Prints the message, unless it is empty, and returns the exit status.
int error_report(const Error* error);

/// Prints "oscillade: TEXT" as one line on standard error, made harmless.
PRINTF_LIKE(1) void message_print(const char* format, ...);

/// Silences message_print() on this thread, while work whose warnings were given is done again.
void message_mute(bool mutes);

/// Copies as much of `text` as fits in `size` bytes, with control characters and broken UTF-8
/// spelled as \xNN, so that it cannot steer a terminal.
void message_escape(char* harmless, size_t size, const char* text);

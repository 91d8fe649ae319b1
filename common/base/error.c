// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Formats messages, and makes them harmless to a terminal.

#include "base/error.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE sizeof(((Error*)NULL)->message)

__attribute__((format(printf, 3, 0))) static void write_at(char* message, size_t offset,
                                                           const char* format, va_list arguments) {
  const size_t room = MESSAGE_SIZE - offset;
  if ((size_t)vsnprintf(message + offset, room, format, arguments) >= room) {
    memcpy(message + MESSAGE_SIZE - sizeof("..."), "...", sizeof("..."));
  }
}

/// Formats the calling function's variable arguments into `message`, from `offset` on.
#define WRITE_ARGUMENTS(message, offset, format)                                                   \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    write_at(message, offset, format, arguments);                                                  \
    va_end(arguments);                                                                             \
  } while (0)

bool error_fail(Error* error, const char* format, ...) {
  error->status = STATUS_FAILURE;
  WRITE_ARGUMENTS(error->message, 0, format);
  return false;
}

bool error_usage(Error* error, const char* format, ...) {
  error->status = STATUS_USAGE;
  WRITE_ARGUMENTS(error->message, 0, format);
  return false;
}

bool error_no_memory(Error* error) {
  return error_fail(error, "out of memory");
}

bool error_prefix(Error* error, const char* format, ...) {
  const Error cause = *error;
  WRITE_ARGUMENTS(error->message, 0, format);
  return error_append(error, "%s", cause.message);
}

bool error_append(Error* error, const char* format, ...) {
  WRITE_ARGUMENTS(error->message, strlen(error->message), format);
  return false;
}

int error_report(const Error* error) {
  if (*error->message) {
    message_print("%s", error->message);
  }
  return error->status;
}

static _Thread_local bool is_muted;

void message_mute(bool mutes) {
  is_muted = mutes;
}

void message_print(const char* format, ...) {
  if (is_muted) {
    return;
  }
  char message[MESSAGE_SIZE];
  WRITE_ARGUMENTS(message, 0, format);
  char harmless[4 * MESSAGE_SIZE];
  message_escape(harmless, sizeof(harmless), message);
  fprintf(stderr, "oscillade: %s\n", harmless);
}

void message_escape(char* harmless, size_t size, const char* text) {
  const char* next = text;
  size_t used = 0;
  while (*next && used + sizeof("\\xNN") <= size) {
    uint32_t code = 0;
    const size_t length = utf8_decode(next, UTF8_MAX_BYTES, &code);
    if (length && !utf8_is_control(code)) {
      memcpy(harmless + used, next, length);
      used += length;
      next += length;
    } else {
      used += (size_t)snprintf(harmless + used, size - used, "\\x%02X", (unsigned char)*next++);
    }
  }
  harmless[used] = '\0';
}

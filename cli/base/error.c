// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "base/error.h"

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
  message_print("%s", error->message);
  return error->status;
}

void message_print(const char* format, ...) {
  char message[MESSAGE_SIZE];
  WRITE_ARGUMENTS(message, 0, format);
  char harmless[4 * MESSAGE_SIZE];
  message_escape(harmless, sizeof(harmless), message);
  fprintf(stderr, "oscillade: %s\n", harmless);
}

/// The length of the UTF-8 character at `text`, or 0 if it is a control or broken.
static size_t printable_length(const unsigned char* text) {
  if (text[0] < 0x80) {
    return text[0] >= ' ' && text[0] != 0x7F;
  }
  const bool c1_control = text[0] == 0xC2 && text[1] < 0xA0;
  if (text[0] < 0xC2 || text[0] > 0xF4 || c1_control) {
    return 0;
  }
  const size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) {
      return 0;
    }
  }
  return length;
}

void message_escape(char* harmless, size_t size, const char* text) {
  const unsigned char* next = (const unsigned char*)text;
  size_t used = 0;
  while (*next && used + sizeof("\\xNN") <= size) {
    const size_t length = printable_length(next);
    if (length) {
      memcpy(harmless + used, next, length);
      used += length;
      next += length;
    } else {
      used += (size_t)snprintf(harmless + used, size - used, "\\x%02X", *next++);
    }
  }
  harmless[used] = '\0';
}

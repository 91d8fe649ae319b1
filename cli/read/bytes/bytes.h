// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A view of some bytes, and the numbers and marks in it.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  const uint8_t* data;
  size_t size;
} Bytes;

static inline bool bytes_match(Bytes bytes, size_t at, const char* mark, size_t size) {
  return at + size <= bytes.size && memcmp(bytes.data + at, mark, size) == 0;
}

/// Whether the string literal `mark`, which may hold zeros, stands at `at`.
#define BYTES_HAVE(bytes, at, mark) bytes_match(bytes, at, "" mark, sizeof(mark) - 1)

/// The unsigned number of `size` bytes at `at`, or 0 if it is past the end.
static inline uint64_t bytes_number(Bytes bytes, size_t at, size_t size, bool is_big_endian) {
  uint64_t number = 0;
  for (size_t i = 0; i < size && at + size <= bytes.size; ++i) {
    number = number << 8 | bytes.data[at + (is_big_endian ? i : size - 1 - i)];
  }
  return number;
}

/// For up to 4 bytes, like the next.
static inline uint32_t bytes_big(Bytes bytes, size_t at, size_t size) {
  return (uint32_t)bytes_number(bytes, at, size, true);
}

static inline uint32_t bytes_little(Bytes bytes, size_t at, size_t size) {
  return (uint32_t)bytes_number(bytes, at, size, false);
}

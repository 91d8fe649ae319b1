// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Bytes to write, in memory that grows.

#pragma once

#include "base/span.h"

/// Starts as `{0}`. Once memory has run out, it takes no more.
typedef struct {
  uint8_t* bytes;
  size_t size;
  size_t capacity;
  bool exhausted;
} Buffer;

void buffer_put(Buffer* buffer, Span span);
void buffer_put_text(Buffer* buffer, const char* text);
void buffer_put_number(Buffer* buffer, uint64_t number, size_t size, ByteOrder order);
void buffer_put_double(Buffer* buffer, double value, ByteOrder order);
void buffer_put_zeros(Buffer* buffer, size_t count);

/// Puts `text` with its terminator.
void buffer_put_string(Buffer* buffer, const char* text);

/// Writes over a number that has been put.
void buffer_set_number(Buffer* buffer, size_t offset, uint64_t number, size_t size,
                       ByteOrder order);

Span buffer_span(const Buffer* buffer);
void buffer_free(Buffer* buffer);

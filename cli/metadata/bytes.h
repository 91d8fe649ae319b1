// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Bytes to parse and bytes to write. No call can pass the end of either, so a parser needs no
// bounds checks to be safe: what is not there reads as empty, or as 0.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { LITTLE, BIG } ByteOrder;

typedef struct {
  const uint8_t* bytes;
  size_t size;
} Span;

/// Without its terminator.
Span span_of(const char* text);

/// As much as there is of `size` bytes from `offset` on.
Span span_part(Span span, uint64_t offset, uint64_t size);
Span span_from(Span span, uint64_t offset);

/// The unsigned number of `size` bytes, at most 8, at `offset`.
uint64_t span_number(Span span, uint64_t offset, size_t size, ByteOrder order);

bool span_equals(Span a, Span b);
bool span_is(Span span, const char* text);
bool span_starts_with(Span span, const char* text);
bool span_is_zeros(Span span);

/// These cut what they return off the front of `rest`.
Span span_take(Span* rest, uint64_t size);
uint64_t span_take_number(Span* rest, size_t size, ByteOrder order);

/// Takes up to the first `delimiter`, or all, and drops the delimiter.
Span span_take_until(Span* rest, uint8_t delimiter);

/// Starts as `{0}`, and grows. Once memory has run out, it takes no more.
typedef struct {
  uint8_t* bytes;
  size_t size;
  size_t capacity;
  bool exhausted;
} Buffer;

void buffer_put(Buffer* buffer, Span span);
void buffer_put_text(Buffer* buffer, const char* text);
void buffer_put_number(Buffer* buffer, uint64_t number, size_t size, ByteOrder order);
void buffer_put_zeros(Buffer* buffer, size_t count);

/// Puts `text` with its terminator.
void buffer_put_string(Buffer* buffer, const char* text);

/// Writes over a number that has been put.
void buffer_set_number(Buffer* buffer, size_t offset, uint64_t number, size_t size,
                       ByteOrder order);

Span buffer_span(const Buffer* buffer);
void buffer_free(Buffer* buffer);

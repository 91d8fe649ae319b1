// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A view of some bytes. No call can pass its end, so a parser needs no bounds checks to be safe:
// what is not there reads as empty, or as 0.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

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

/// Whether all of `size` bytes are there at `offset`.
static inline bool span_holds(Span span, uint64_t offset, size_t size) {
  return size <= span.size && offset <= span.size - size;
}

/// The unsigned number of `size` bytes, at most 8, at `offset`.
static inline uint64_t span_number(Span span, uint64_t offset, size_t size, ByteOrder order) {
  uint64_t number = 0;
  for (size_t i = 0; i < size && span_holds(span, offset, size); ++i) {
    number = number << 8 | span.bytes[offset + (order == BIG ? i : size - 1 - i)];
  }
  return number;
}

/// For up to 4 bytes, like the next.
static inline uint32_t span_big(Span span, uint64_t offset, size_t size) {
  return (uint32_t)span_number(span, offset, size, BIG);
}

static inline uint32_t span_little(Span span, uint64_t offset, size_t size) {
  return (uint32_t)span_number(span, offset, size, LITTLE);
}

double span_double(Span span, uint64_t offset, ByteOrder order);

static inline bool span_matches(Span span, uint64_t offset, const char* mark, size_t size) {
  return span_holds(span, offset, size) && memcmp(span.bytes + offset, mark, size) == 0;
}

/// Whether the string literal `mark`, which may hold zeros, stands at `offset`.
#define SPAN_HAS(span, offset, mark) span_matches(span, offset, "" mark, sizeof(mark) - 1)

bool span_equals(Span a, Span b);
bool span_is(Span span, const char* text);
bool span_starts_with(Span span, const char* text);
bool span_is_zeros(Span span);

/// These cut what they return off the front of `rest`.
Span span_take(Span* rest, uint64_t size);
uint64_t span_take_number(Span* rest, size_t size, ByteOrder order);

/// Takes up to the first `delimiter`, or all, and drops the delimiter.
Span span_take_until(Span* rest, uint8_t delimiter);

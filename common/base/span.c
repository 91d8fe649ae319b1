// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Cuts and compares spans.

#include "base/span.h"

#include "base/counts.h"

Span span_of(const char* text) {
  return (Span){(const uint8_t*)text, strlen(text)};
}

Span span_part(Span span, uint64_t offset, uint64_t size) {
  if (offset >= span.size) {
    return span_of("");
  }
  return (Span){span.bytes + offset, at_most(size, span.size - (size_t)offset)};
}

Span span_from(Span span, uint64_t offset) {
  return span_part(span, offset, span.size);
}

double span_double(Span span, uint64_t offset, ByteOrder order) {
  const uint64_t bits = span_number(span, offset, sizeof(bits), order);
  double value = 0.0;
  memcpy(&value, &bits, sizeof(value));
  return value;
}

bool span_equals(Span a, Span b) {
  return a.size == b.size && (a.size == 0 || memcmp(a.bytes, b.bytes, a.size) == 0);
}

bool span_is(Span span, const char* text) {
  return span_equals(span, span_of(text));
}

bool span_starts_with(Span span, const char* text) {
  return span_is(span_part(span, 0, strlen(text)), text);
}

bool span_is_zeros(Span span) {
  size_t zeros = 0;
  while (zeros < span.size && span.bytes[zeros] == 0) {
    ++zeros;
  }
  return zeros == span.size;
}

Span span_take(Span* rest, uint64_t size) {
  const Span taken = span_part(*rest, 0, size);
  *rest = span_from(*rest, size);
  return taken;
}

uint64_t span_take_number(Span* rest, size_t size, ByteOrder order) {
  return span_number(span_take(rest, size), 0, size, order);
}

Span span_take_until(Span* rest, uint8_t delimiter) {
  const uint8_t* const found = rest->size ? memchr(rest->bytes, delimiter, rest->size) : NULL;
  const Span taken = span_take(rest, found ? (size_t)(found - rest->bytes) : rest->size);
  span_take(rest, 1);
  return taken;
}

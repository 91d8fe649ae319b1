// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "metadata/bytes.h"

#include "base/counts.h"

#include <stdlib.h>
#include <string.h>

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

static size_t shift_of(size_t index, size_t size, ByteOrder order) {
  return 8 * (order == LITTLE ? index : size - 1 - index);
}

uint64_t span_number(Span span, uint64_t offset, size_t size, ByteOrder order) {
  const Span part = span_part(span, offset, size);
  uint64_t number = 0;
  for (size_t i = 0; part.size == size && i < size; ++i) {
    number |= (uint64_t)part.bytes[i] << shift_of(i, size, order);
  }
  return number;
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

/// Returns where the new bytes go, or NULL if there is nothing to write.
static uint8_t* extend(Buffer* buffer, size_t size) {
  if (size == 0 || buffer->exhausted) {
    return NULL;
  }
  if (size > buffer->capacity - buffer->size) {
    const size_t capacity = buffer->capacity + buffer->size / 2 + size + 64;
    uint8_t* const bytes = realloc(buffer->bytes, capacity);
    if (!bytes) {
      buffer->exhausted = true;
      return NULL;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
  }
  buffer->size += size;
  return buffer->bytes + buffer->size - size;
}

void buffer_put(Buffer* buffer, Span span) {
  uint8_t* const place = extend(buffer, span.size);
  if (place) {
    memcpy(place, span.bytes, span.size);
  }
}

void buffer_put_text(Buffer* buffer, const char* text) {
  buffer_put(buffer, span_of(text));
}

void buffer_put_number(Buffer* buffer, uint64_t number, size_t size, ByteOrder order) {
  if (extend(buffer, size)) {
    buffer_set_number(buffer, buffer->size - size, number, size, order);
  }
}

void buffer_put_zeros(Buffer* buffer, size_t count) {
  uint8_t* const place = extend(buffer, count);
  if (place) {
    memset(place, 0, count);
  }
}

void buffer_put_string(Buffer* buffer, const char* text) {
  buffer_put_text(buffer, text);
  buffer_put_zeros(buffer, 1);
}

void buffer_set_number(Buffer* buffer, size_t offset, uint64_t number, size_t size,
                       ByteOrder order) {
  for (size_t i = 0; offset + size <= buffer->size && i < size; ++i) {
    buffer->bytes[offset + i] = (uint8_t)(number >> shift_of(i, size, order));
  }
}

Span buffer_span(const Buffer* buffer) {
  return (Span){buffer->bytes, buffer->size};
}

void buffer_free(Buffer* buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}

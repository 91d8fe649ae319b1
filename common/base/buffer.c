// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Grows a buffer by half at a time.

#include "base/buffer.h"

#include <stdlib.h>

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
  uint8_t* const room = extend(buffer, span.size);
  if (room) {
    memcpy(room, span.bytes, span.size);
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

void buffer_put_double(Buffer* buffer, double value, ByteOrder order) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof(bits));
  buffer_put_number(buffer, bits, sizeof(bits), order);
}

void buffer_put_zeros(Buffer* buffer, size_t count) {
  uint8_t* const room = extend(buffer, count);
  if (room) {
    memset(room, 0, count);
  }
}

void buffer_put_string(Buffer* buffer, const char* text) {
  buffer_put_text(buffer, text);
  buffer_put_zeros(buffer, 1);
}

void buffer_set_number(Buffer* buffer, size_t offset, uint64_t number, size_t size,
                       ByteOrder order) {
  for (size_t i = 0; offset + size <= buffer->size && i < size; ++i) {
    buffer->bytes[offset + i] = (uint8_t)(number >> 8 * (order == LITTLE ? i : size - 1 - i));
  }
}

Span buffer_span(const Buffer* buffer) {
  return (Span){buffer->bytes, buffer->size};
}

void buffer_free(Buffer* buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}

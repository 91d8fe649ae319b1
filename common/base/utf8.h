// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One character to and from UTF-8.

#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4 };

/// The length of the character at `text`, or 0 if it is broken, overlong or no Unicode scalar.
/// It reads from 1 to `size` bytes, and none past a null.
static inline size_t utf8_decode(const void* text, size_t size, uint32_t* code) {
  static const uint32_t lowest_of_length[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const uint8_t* const bytes = text;
  *code = bytes[0];
  if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
    return bytes[0] < 0x80;
  }
  const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
  *code &= 0x7FU >> length;
  for (size_t i = 1; i < length; ++i) {
    if (i >= size || (bytes[i] & 0xC0U) != 0x80) {
      return 0;
    }
    *code = *code << 6U | (bytes[i] & 0x3FU);
  }
  const bool is_surrogate = *code >= 0xD800 && *code < 0xE000;
  return *code < lowest_of_length[length] || *code > 0x10FFFF || is_surrogate ? 0 : length;
}

/// Writes up to UTF8_MAX_BYTES, and returns how many.
static inline size_t utf8_encode(uint32_t code, void* text) {
  static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  uint8_t* const bytes = text;
  const size_t tail = 0U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  bytes[0] = (uint8_t)(leads[tail] | code >> 6 * tail);
  for (size_t i = 1; i <= tail; ++i) {
    bytes[i] = (uint8_t)(0x80 | (code >> 6 * (tail - i) & 0x3F));
  }
  return tail + 1;
}

/// Whether a terminal may act on it.
static inline bool utf8_is_control(uint32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0);
}

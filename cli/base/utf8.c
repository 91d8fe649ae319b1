// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A strict decoder for one character.

#include "base/utf8.h"

size_t utf8_decode(const char* text, uint32_t* code) {
  static const uint32_t lowest_of_length[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const unsigned char* const bytes = (const unsigned char*)text;
  *code = bytes[0];
  if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
    return bytes[0] < 0x80;
  }
  const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
  *code &= 0x7FU >> length;
  for (size_t i = 1; i < length; ++i) {
    if ((bytes[i] & 0xC0U) != 0x80) {
      return 0;
    }
    *code = *code << 6U | (bytes[i] & 0x3FU);
  }
  const bool is_surrogate = *code >= 0xD800 && *code < 0xE000;
  return *code < lowest_of_length[length] || *code > 0x10FFFF || is_surrogate ? 0 : length;
}

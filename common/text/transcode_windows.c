// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transcoding for Windows, which has no iconv(), and whose own calls know no UTF-32.

#include "transcode.h"

#include "base/utf8.h"

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, SURROGATE_BITS = 10 };

static uint32_t unit_at(const uint8_t* bytes, size_t unit, bool is_big) {
  uint32_t code = 0;
  for (size_t i = 0; i < unit; ++i) {
    code = code << 8U | bytes[is_big ? i : unit - 1 - i];
  }
  return code;
}

/// Returns the bytes that it has used, and leaves `code` alone if they are not valid.
static size_t decode_wide(Charset charset, const uint8_t* bytes, size_t size, uint32_t* code) {
  const size_t unit = charset >= CHARSET_UTF_32_LE ? 4 : 2;
  const bool is_big = charset == CHARSET_UTF_16_BE || charset == CHARSET_UTF_32_BE;
  if (size < unit) {
    return size;
  }
  const uint32_t first = unit_at(bytes, unit, is_big);
  const uint32_t high = first - HIGH_SURROGATES;
  const uint32_t low =
      (unit == 2 && size >= 4 ? unit_at(bytes + 2, 2, is_big) : 0) - LOW_SURROGATES;
  if ((high | low) >> SURROGATE_BITS == 0) {
    *code = 0x10000 + (high << SURROGATE_BITS | low);
    return 4;
  }
  *code = high >> SURROGATE_BITS > 1 && first <= 0x10FFFF ? first : *code;
  return unit;
}

size_t transcode(Charset charset, const void* bytes, size_t size, char* out) {
  size_t written = 0;
  for (size_t at = 0; at < size;) {
    const uint8_t* const rest = (const uint8_t*)bytes + at;
    uint32_t code = 0xFFFD;
    const size_t used = charset == CHARSET_UTF_8 ? utf8_decode(rest, size - at, &code)
                                                 : decode_wide(charset, rest, size - at, &code);
    written += utf8_encode(used > 0 ? code : *rest, out + written);
    at += used > 0 ? used : 1;
  }
  return written;
}

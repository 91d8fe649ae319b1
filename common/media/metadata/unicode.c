// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transcodes between Latin-1, UTF-16 and UTF-8.

#include "media/metadata/unicode.h"

#include "text/utf8.h"

enum { MARK = 0xFEFF, SWAPPED_MARK = 0xFFFE, REPLACEMENT = 0xFFFD, INVALID = 0x110000 };
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, FIRST_PAIRED = 0x10000 };

static bool is_surrogate(uint32_t code) {
  return code >> 11 == HIGH_SURROGATE >> 11;
}

static bool is_continuation(uint64_t byte) {
  return byte >> 6 == 2;
}

static uint32_t take_utf8(Span* rest) {
  uint32_t code = 0;
  const size_t size = utf8_decode(rest->bytes, rest->size, &code);
  span_take(rest, size > 0 ? size : 1);
  return size > 0 ? code : INVALID;
}

static uint32_t take_utf16(Span* rest, ByteOrder order) {
  const uint32_t unit = (uint32_t)span_take_number(rest, 2, order);
  if (unit >> 10 == HIGH_SURROGATE >> 10 &&
      span_number(*rest, 0, 2, order) >> 10 == LOW_SURROGATE >> 10) {
    const uint32_t low = (uint32_t)span_take_number(rest, 2, order);
    return FIRST_PAIRED + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
  }
  return is_surrogate(unit) ? REPLACEMENT : unit;
}

static void put_character(Buffer* out, uint32_t code) {
  uint8_t bytes[UTF8_MAX_BYTES];
  buffer_put(out, (Span){bytes, utf8_encode(code, bytes)});
}

static bool is_utf8(Span text) {
  while (text.size > 0) {
    if (take_utf8(&text) == INVALID) {
      return false;
    }
  }
  return true;
}

static bool is_wide(Encoding encoding) {
  return encoding == ENCODING_UTF_16 || encoding == ENCODING_UTF_16_BE;
}

Span unicode_take_string(Span* rest, Encoding encoding) {
  if (!is_wide(encoding)) {
    return span_take_until(rest, 0);
  }
  size_t size = 0;
  while (span_number(*rest, size, 2, BIG) != 0) {
    size += 2;
  }
  return span_part(span_take(rest, size + 2), 0, size);
}

void unicode_put_as_utf8(Buffer* out, Span text, Encoding encoding) {
  if (is_wide(encoding)) {
    ByteOrder order = encoding == ENCODING_UTF_16 ? LITTLE : BIG;
    const uint64_t first = span_number(text, 0, 2, BIG);
    if (first == MARK || first == SWAPPED_MARK) {
      order = first == MARK ? BIG : LITTLE;
      span_take(&text, 2);
    }
    while (text.size >= 2) {
      put_character(out, take_utf16(&text, order));
    }
  } else if (encoding == ENCODING_UTF_8 && is_utf8(text)) {
    buffer_put(out, text);
  } else {
    for (size_t i = 0; i < text.size; ++i) {
      put_character(out, text.bytes[i]);
    }
  }
}

void unicode_put_as_utf16(Buffer* out, const char* utf8) {
  for (Span rest = span_of(utf8); rest.size > 0;) {
    uint32_t code = take_utf8(&rest);
    if (code >= FIRST_PAIRED) {
      buffer_put_number(out, HIGH_SURROGATE + ((code - FIRST_PAIRED) >> 10), 2, LITTLE);
      code = LOW_SURROGATE + (code & 0x3FF);
    }
    buffer_put_number(out, code, 2, LITTLE);
  }
}

Span unicode_prefix(const char* utf8, size_t size) {
  const Span text = span_of(utf8);
  while (size > 0 && is_continuation(span_number(text, size, 1, BIG))) {
    --size;
  }
  return span_part(text, 0, size);
}

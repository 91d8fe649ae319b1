// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bytes of a text file, in any usual encoding, to UTF-8.

#include "text.h"

#include "base/utf8.h"
#include "transcode.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DROPPED = 0 };

/// By the first character, which is a byte-order mark, or else is likely to be ASCII.
static Charset charset_of(const uint8_t* bytes, size_t size) {
  if (size >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0) {
    return CHARSET_UTF_32_LE;
  }
  if (size >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0) {
    return CHARSET_UTF_32_BE;
  }
  if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || bytes[1] == 0)) {
    return CHARSET_UTF_16_LE;
  }
  const bool is_big = size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || bytes[0] == 0);
  return is_big ? CHARSET_UTF_16_BE : CHARSET_UTF_8;
}

static uint32_t plain_form(uint32_t code) {
  switch (code) {
  case '\r':
    return '\n';
  case '\t':
  case '\v':
  case '\f':
  case 0x1A:   // The end-of-file mark of DOS
  case 0xA0:   // No-break space
  case 0x202F: // Narrow no-break space
  case 0x3000: // Ideographic space
    return ' ';
  case 0x2212: // Minus sign
    return '-';
  case 0xFFFE:
  case 0xFFFF:
    return REPLACEMENT;
  case 0x200B: // Zero-width space
  case BYTE_ORDER_MARK:
    return DROPPED;
  default:
    break;
  }
  if (code >= 0x2000 && code <= 0x200A) { // The printer's spaces
    return ' ';
  }
  return utf8_is_control(code) && code != '\n' ? REPLACEMENT : code;
}

/// False for binary data: a zero, or more control codes than a slip of the hand explains.
static bool clean(const char* utf8, size_t size, char* out) {
  const size_t max_controls = 4 + size / 32;
  size_t controls = 0;
  uint32_t previous = 0;
  for (size_t at = 0; at < size;) {
    uint32_t code = 0;
    const size_t length = utf8_decode(utf8 + at, size - at, &code);
    code = length > 0 ? code : REPLACEMENT;
    at += length > 0 ? length : 1;
    const uint32_t plain = plain_form(code);
    controls += code < ' ' && plain == REPLACEMENT;
    if (code == 0 || controls > max_controls) {
      return false;
    }
    if (plain != DROPPED && !(code == '\n' && previous == '\r')) {
      out += utf8_encode(plain, out);
    }
    previous = code;
  }
  *out = '\0';
  return true;
}

TextStatus text_decode(Text* text, const void* bytes, size_t size) {
  *text = (Text){0};
  // A byte grows to three at most.
  char* const utf8 = calloc(size + 1, 3);
  char* const chars = calloc(size + 1, 3);
  TextStatus status = utf8 && chars ? TEXT_OK : TEXT_NO_MEMORY;
  if (status == TEXT_OK && size > 0) {
    const size_t length = transcode(charset_of(bytes, size), bytes, size, utf8);
    status = length != SIZE_MAX && clean(utf8, length, chars) ? TEXT_OK : TEXT_BINARY;
  }
  free(utf8);
  if (status != TEXT_OK) {
    free(chars);
    return status;
  }
  *text = (Text){.chars = chars, .unread = chars};
  return TEXT_OK;
}

void text_free(Text* text) {
  free(text->chars);
  *text = (Text){0};
}

const char* text_status_message(TextStatus status) {
  static const char* const messages[] = {
      [TEXT_OK] = "no error",
      [TEXT_BINARY] = "this is binary data, not text; save it as plain text (UTF-8)",
      [TEXT_NO_MEMORY] = "out of memory",
  };
  return messages[status];
}

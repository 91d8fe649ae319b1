// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bytes of a text file, in UTF-8, UTF-16 or Latin-1, to clean UTF-8.

#include "text.h"

#include "utf16.h"
#include "utf8.h"

#include <stdint.h>
#include <stdlib.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DROPPED = 0 };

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

/// A byte that is no part of a UTF-8 character stands for itself, as in Latin-1. False for binary
/// data: a zero, or more control codes than a slip of the hand explains.
static bool clean(const uint8_t* bytes, size_t size, char* out) {
  const size_t most_controls = 4 + size / 32;
  size_t controls = 0;
  uint32_t previous = 0;
  for (size_t at = 0; at < size;) {
    uint32_t code = 0;
    const size_t length = utf8_decode(bytes + at, size - at, &code);
    code = length > 0 ? code : bytes[at];
    at += length > 0 ? length : 1;
    const uint32_t plain = plain_form(code);
    controls += code < ' ' && plain == REPLACEMENT;
    if (code == 0 || controls > most_controls) {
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

/// Whether the first character, in that byte order, is a byte-order mark or one of Latin-1.
static bool is_utf16(const uint8_t* bytes, size_t size, bool is_big_endian) {
  if (size < 2) {
    return false;
  }
  const uint32_t first = (uint32_t)bytes[!is_big_endian] << 8U | bytes[is_big_endian];
  return first == BYTE_ORDER_MARK || first <= UINT8_MAX;
}

static TextStatus decode(const uint8_t* bytes, size_t size, char* out) {
  const bool is_big_endian = is_utf16(bytes, size, true);
  if (!is_big_endian && !is_utf16(bytes, size, false)) {
    return clean(bytes, size, out) ? TEXT_OK : TEXT_INVALID;
  }
  void* const utf8 = calloc(size, 2);
  if (!utf8) {
    return TEXT_NO_MEMORY;
  }
  const size_t length = utf16_to_utf8(bytes, size, is_big_endian, utf8);
  const bool is_text = length > 0 && clean(utf8, length, out);
  free(utf8);
  return is_text ? TEXT_OK : TEXT_INVALID;
}

TextStatus text_decode(Text* text, const void* bytes, size_t size) {
  *text = (Text){0};
  char* const chars = calloc(size + 1, 3); // A byte grows to three at most.
  const TextStatus status = chars ? decode(bytes, size, chars) : TEXT_NO_MEMORY;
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
      [TEXT_INVALID] =
          "this is not valid text in UTF-8, UTF-16 or Latin-1; save it as plain text (UTF-8)",
      [TEXT_NO_MEMORY] = "out of memory",
  };
  return messages[status];
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// From the bytes of a text file, in any usual encoding, to UTF-8.

#include "text.h"

#include "utf8.h"

#include <stdint.h>
#include <stdlib.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, LAST_CODE = 0x10FFFF, DROPPED = 0 };

typedef struct {
  const uint8_t* at;
  const uint8_t* end;
  size_t unit_bytes;
  bool big_endian;
} Decoder;

static size_t bytes_left(const Decoder* decoder) {
  return (size_t)(decoder->end - decoder->at);
}

static uint32_t peek_unit(const Decoder* decoder) {
  const size_t size = decoder->unit_bytes;
  if (bytes_left(decoder) < size) {
    return REPLACEMENT;
  }
  uint32_t unit = 0;
  for (size_t i = 0; i < size; ++i) {
    unit = unit << 8 | decoder->at[decoder->big_endian ? i : size - 1 - i];
  }
  return unit;
}

static Decoder detect_encoding(const uint8_t* bytes, size_t size) {
  for (size_t unit_bytes = 4; unit_bytes >= 2; unit_bytes /= 2) {
    for (int big_endian = 0; big_endian < 2; ++big_endian) {
      const Decoder marked = {bytes, bytes + size, unit_bytes, big_endian};
      if (peek_unit(&marked) == BYTE_ORDER_MARK) {
        return marked;
      }
    }
  }

  // Unmarked UTF-16 shows in the zero high bytes of its ASCII characters.
  size_t zeros[2] = {0};
  for (size_t i = 0; i < size; ++i) {
    zeros[i % 2] += bytes[i] == 0;
  }
  const bool wide = size % 2 == 0 && zeros[0] + zeros[1] > size / 16;
  return (Decoder){bytes, bytes + size, wide ? 2 : 1, zeros[0] > zeros[1]};
}

static bool is_character(uint32_t code) {
  return code <= LAST_CODE && (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE && code != 0xFFFF;
}

/// A byte that starts no valid sequence counts as Latin-1, so the two may share a file.
static uint32_t next_narrow(Decoder* decoder) {
  uint32_t code = 0;
  const size_t size = utf8_decode(decoder->at, bytes_left(decoder), &code);
  if (size == 0 || !is_character(code)) {
    return *decoder->at++;
  }
  decoder->at += size;
  return code;
}

static uint32_t next_wide(Decoder* decoder) {
  uint32_t code = peek_unit(decoder);
  const size_t left = bytes_left(decoder);
  decoder->at += left < decoder->unit_bytes ? left : decoder->unit_bytes;
  if (code >> 10 == 0xD800 >> 10 && peek_unit(decoder) >> 10 == 0xDC00 >> 10) {
    code = 0x10000 + ((code & 0x3FF) << 10 | (peek_unit(decoder) & 0x3FF));
    decoder->at += decoder->unit_bytes;
  }
  return is_character(code) ? code : REPLACEMENT;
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
static bool transcode(Decoder decoder, char* out) {
  const size_t most_controls = 4 + bytes_left(&decoder) / 32;
  size_t controls = 0;
  uint32_t previous = 0;
  while (bytes_left(&decoder) > 0) {
    const uint32_t code = decoder.unit_bytes == 1 ? next_narrow(&decoder) : next_wide(&decoder);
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

TextStatus text_decode(Text* text, const void* bytes, size_t size) {
  *text = (Text){0};
  char* const chars = calloc(size + 1, 3); // A byte grows to three at most
  if (!chars) {
    return TEXT_NO_MEMORY;
  }
  if (size > 0 && !transcode(detect_encoding(bytes, size), chars)) {
    free(chars);
    return TEXT_BINARY;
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

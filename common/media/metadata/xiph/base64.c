// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Encodes with padding, and decodes leniently.

#include "media/metadata/xiph/base64.h"

#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void base64_encode(Span bytes, Buffer* out) {
  while (bytes.size > 0) {
    const Span group = span_take(&bytes, 3);
    const uint64_t bits = span_number(group, 0, group.size, BIG) << (8 * (3 - group.size));
    char digits[] = "====";
    for (size_t i = 0; i <= group.size; ++i) {
      digits[i] = alphabet[bits >> (18 - 6 * i) & 0x3F];
    }
    buffer_put_text(out, digits);
  }
}

void base64_decode(Span text, Buffer* out) {
  uint64_t bits = 0;
  unsigned bit_count = 0;
  for (size_t i = 0; i < text.size; ++i) {
    const char* const digit = memchr(alphabet, text.bytes[i], sizeof(alphabet) - 1);
    if (digit) {
      bits = bits << 6 | (uint64_t)(digit - alphabet);
      bit_count += 6;
    }
    if (bit_count >= 8) {
      bit_count -= 8;
      buffer_put_number(out, bits >> bit_count, 1, BIG);
    }
  }
}

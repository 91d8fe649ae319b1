// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of an ID3v2 tag, as far as it tells the size.

#pragma once

#include "base/span.h"

enum { ID3V2_HEADER_BYTES = 10, ID3V2_HAS_FOOTER = 0x10 };

/// A "synchsafe" number has seven bits in each byte.
static inline uint64_t from_synchsafe(uint64_t n) {
  return (n & 0x7F) | (n >> 1 & 0x3F80) | (n >> 2 & 0x1FC000) | (n >> 3 & 0xFE00000);
}

static inline uint64_t to_synchsafe(uint64_t n) {
  return (n & 0x7F) | (n << 1 & 0x7F00) | (n << 2 & 0x7F0000) | (n << 3 & 0x7F000000);
}

/// The size of the whole tag that begins or ends with `header`, or 0 if that is no ID3v2 header.
static inline uint64_t id3v2_size(Span header) {
  if (header.size < ID3V2_HEADER_BYTES ||
      !(span_starts_with(header, "ID3") || span_starts_with(header, "3DI"))) {
    return 0;
  }
  const bool has_footer = header.bytes[3] == 4 && (header.bytes[5] & ID3V2_HAS_FOOTER) != 0;
  return from_synchsafe(span_number(header, 6, 4, BIG)) +
         (uint64_t)ID3V2_HEADER_BYTES * (has_footer ? 2 : 1);
}

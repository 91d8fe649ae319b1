// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The encodings of tags, to and from UTF-8. Unlike text_decode(), this changes no character.

#pragma once

#include "base/buffer.h"

/// In the order of ID3v2's numbers.
typedef enum {
  ENCODING_LATIN_1,
  ENCODING_UTF_16,    ///< Little-endian, unless a byte-order mark says otherwise.
  ENCODING_UTF_16_BE, ///< Big-endian, likewise.
  ENCODING_UTF_8,     ///< Text that is not valid as such is taken for Latin-1.
} Encoding;

/// Cuts one string off `rest`, and drops its terminator if it has one.
Span unicode_take_string(Span* rest, Encoding encoding);

void unicode_put_as_utf8(Buffer* out, Span text, Encoding encoding);

/// Little-endian, with no mark and no terminator.
void unicode_put_as_utf16(Buffer* out, const char* utf8);

/// As much of `utf8` as fits in `size` bytes with no character cut.
Span unicode_prefix(const char* utf8, size_t size);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "utf16.h"

#include <iconv.h>
#include <stdint.h>

size_t utf16_to_utf8(const void* bytes, size_t size, bool is_big_endian, char* out) {
  iconv_t converter = iconv_open("UTF-8", is_big_endian ? "UTF-16BE" : "UTF-16LE");
  if ((intptr_t)converter == -1) {
    return 0;
  }
  // iconv() takes its input without const, but does not write to it.
  union {
    const void* bytes;
    char* chars;
  } in = {bytes};
  char* end = out;
  size_t room = 2 * size;
  const bool is_valid = iconv(converter, &in.chars, &size, &end, &room) != SIZE_MAX;
  iconv_close(converter);
  return is_valid ? (size_t)(end - out) : 0;
}

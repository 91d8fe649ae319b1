// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transcoding by the C library.

#include "transcode.h"

#include "base/utf8.h"

#include <iconv.h>

size_t transcode(Charset charset, const void* bytes, size_t size, char* out) {
  static const struct {
    const char* name;
    size_t unit;
  } charsets[] = {{"UTF-8", 1}, {"UTF-16LE", 2}, {"UTF-16BE", 2}, {"UTF-32LE", 4}, {"UTF-32BE", 4}};
  iconv_t converter = iconv_open("UTF-8", charsets[charset].name);
  if ((intptr_t)converter == -1) {
    return SIZE_MAX;
  }
  // iconv() takes its input without const, but does not write to it.
  union {
    const uint8_t* bytes;
    char* chars;
  } in = {bytes};
  char* end = out;
  for (size_t room = 3 * size; iconv(converter, &in.chars, &size, &end, &room) == SIZE_MAX;) {
    const size_t skipped = size < charsets[charset].unit ? size : charsets[charset].unit;
    const size_t written = utf8_encode(charset == CHARSET_UTF_8 ? *in.bytes : 0xFFFD, end);
    in.bytes += skipped;
    size -= skipped;
    end += written;
    room -= written;
  }
  iconv_close(converter);
  return (size_t)(end - out);
}

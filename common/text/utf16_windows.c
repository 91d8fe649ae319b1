// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "utf16.h"

#include <stdlib.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

size_t utf16_to_utf8(const void* bytes, size_t size, bool is_big_endian, char* out) {
  unsigned char* const units = size % 2 == 0 ? malloc(size) : NULL;
  if (!units) {
    return 0;
  }
  for (size_t i = 0; i < size; ++i) { // Windows takes only aligned, little-endian units.
    units[i] = ((const unsigned char*)bytes)[i ^ is_big_endian];
  }
  const int length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, (const void*)units,
                                         (int)(size / 2), out, (int)(2 * size), NULL, NULL);
  free(units);
  return (size_t)length;
}

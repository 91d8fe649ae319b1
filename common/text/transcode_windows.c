// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Transcoding by Windows, which has no UTF-32, and takes a file for Latin-1 only as a whole.

#include "transcode.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { LATIN_1_PAGE = 28591 };

size_t transcode(Charset charset, const void* bytes, size_t size, char* out) {
  wchar_t* const wide =
      charset <= CHARSET_UTF_16_BE && size < INT_MAX / 3 ? calloc(size, sizeof(wchar_t)) : NULL;
  if (!wide) {
    return SIZE_MAX;
  }
  int count = (int)size / 2;
  if (charset == CHARSET_UTF_8) {
    count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, bytes, (int)size, wide, (int)size);
    if (count == 0) {
      count = MultiByteToWideChar(LATIN_1_PAGE, 0, bytes, (int)size, wide, (int)size);
    }
  } else {
    memcpy(wide, bytes, size);
    for (int i = 0; charset == CHARSET_UTF_16_BE && i < count; ++i) {
      wide[i] = _byteswap_ushort(wide[i]);
    }
  }
  count = WideCharToMultiByte(CP_UTF8, 0, wide, count, out, 3 * (int)size, NULL, NULL);
  free(wide);
  return count > 0 ? (size_t)count : SIZE_MAX;
}

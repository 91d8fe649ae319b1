// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/ogg_end.h"

#include <string.h>

enum { FLAGS_AT = 5, SEGMENT_COUNT_AT = 26, HEAD_BYTES = 27, FLAG_LAST = 4 };

static bool is_whole_last_page(const uint8_t* page, size_t room) {
  // The terminator stands for the version, which is 0.
  if (memcmp(page, "OggS", sizeof("OggS")) != 0 || !(page[FLAGS_AT] & FLAG_LAST)) {
    return false;
  }
  const size_t table_end = HEAD_BYTES + page[SEGMENT_COUNT_AT];
  size_t size = table_end;
  for (size_t i = HEAD_BYTES; i < table_end && i < room; ++i) {
    size += page[i];
  }
  return size <= room;
}

bool ogg_end_is_in(const uint8_t* bytes, size_t size) {
  for (size_t at = 0; at + HEAD_BYTES <= size; ++at) {
    if (is_whole_last_page(bytes + at, size - at)) {
      return true;
    }
  }
  return false;
}

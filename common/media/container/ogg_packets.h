// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gives libogg the pages that it joins into packets.

#pragma once

#include <limits.h>
#include <ogg/ogg.h>
#include <stdbool.h>
#include <stdlib.h>

/// As ogg_stream_pagein(), which makes room for one page at a time. That takes quadratic time for a
/// packet with a large picture, so here the room is doubled first.
static inline bool ogg_packets_add_page(ogg_stream_state* packets, ogg_page* page) {
  const long needed = packets->body_fill + page->body_len;
  if (packets->body_data && needed >= packets->body_storage && needed < LONG_MAX / 2) {
    unsigned char* const larger = _ogg_realloc(packets->body_data, 2 * (size_t)needed);
    if (larger) {
      packets->body_data = larger;
      packets->body_storage = 2 * needed;
    }
  }
  return ogg_stream_pagein(packets, page) == 0;
}

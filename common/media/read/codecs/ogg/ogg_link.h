// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The pages of one link of an Ogg chain (RFC 3533), and the packets of its audio.

#pragma once

#include "media/read/codecs/ogg/ogg_mapping.h"

enum { OGG_MAX_PAGE_BYTES = 27 + 255 + 255 * 255, OGG_MAX_STREAMS = 32 };

/// Starts zeroed.
typedef struct {
  ogg_stream_state packets;
  ogg_page page; ///< The latest of the audio's.
  int serials[OGG_MAX_STREAMS];
  size_t stream_count;
  size_t content_count; ///< Of those streams
  bool is_past_first_pages;
  bool has_lost_pages; ///< Just before the latest.
  bool has_stray_page;
  bool has_end_mark;
  uint8_t bytes[OGG_MAX_PAGE_BYTES];
} OggLink;

/// Reads up to the first page of a stream that one of the mappings knows.
OpenResult ogg_link_open(OggLink* link, Stream* stream, const OggMapping** mapping);

/// Adds the audio's next page to the packets. False at the end of the link.
bool ogg_link_next_page(OggLink* link, Stream* stream);

void ogg_link_close(OggLink* link);

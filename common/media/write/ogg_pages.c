// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pages by libogg, cut where players need them to be.

#include "media/write/ogg_pages.h"

#include "platform/command.h"

bool ogg_pages_open(OggPages* pages, Sink* sink, Error* error) {
  // Files that are joined end to end must differ in this.
  const int serial = (int)(platform_random(2) / 2);
  pages->sink = sink;
  return ogg_stream_init(&pages->stream, serial) == 0 || error_no_memory(error);
}

static bool put(OggPages* pages, ogg_packet* packet, bool ends_page, Error* error) {
  if (ogg_stream_packetin(&pages->stream, packet) != 0) {
    return error_no_memory(error);
  }
  ogg_page page;
  while ((ends_page ? ogg_stream_flush : ogg_stream_pageout)(&pages->stream, &page)) {
    sink_write(pages->sink, page.header, (size_t)page.header_len);
    sink_write(pages->sink, page.body, (size_t)page.body_len);
  }
  return true;
}

bool ogg_pages_put_header(OggPages* pages, Buffer* header, Error* error) {
  ogg_packet packet = {.packet = header->bytes, .bytes = (long)header->size};
  const bool is_put = header->exhausted ? error_no_memory(error) : put(pages, &packet, true, error);
  buffer_free(header);
  return is_put;
}

// ffmpeg trims no padding from a stream whose audio is all on one page.
bool ogg_pages_put(OggPages* pages, ogg_packet* packet, Error* error) {
  const bool is_first_sound = pages->stream.granulepos == 0 && packet->granulepos > 0;
  return put(pages, packet, is_first_sound, error);
}

void ogg_pages_close(OggPages* pages) {
  ogg_stream_clear(&pages->stream);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds pages and checks their CRCs, and leaves the packets to libogg.

#include "media/read/codecs/ogg/ogg_link.h"

#include "base/counts.h"
#include "media/container/ogg_packets.h"
#include "media/read/framing/gap.h"

enum { CHECKSUM_AT = 22, HEADER_BYTES = 27 };

typedef enum { PAGE_GOOD, PAGE_NONE, PAGE_BAD, PAGE_CUT } PageResult;

static PageResult read_page(OggLink* link, const Stream* stream, int64_t offset) {
  ByteSource* const source = stream->source;
  ogg_page* const page = &link->page;
  Span view = byte_source_view(source, offset, HEADER_BYTES);
  if (signature_container(view) != CONTAINER_OGG) {
    return PAGE_NONE;
  }
  const size_t header_size = HEADER_BYTES + span_big(view, HEADER_BYTES - 1, 1);
  view = byte_source_view(source, offset, header_size);
  size_t size = header_size;
  for (size_t i = HEADER_BYTES; i < view.size; ++i) {
    size += view.bytes[i];
  }
  view = byte_source_view(source, offset, size);
  if (view.size < size) {
    return PAGE_CUT;
  }
  // Amid damage, a page with another in it is false. To sum each would take quadratic time.
  if (offset > stream->position && memmem(view.bytes + 1, size - 1, "OggS", sizeof("OggS"))) {
    return PAGE_BAD;
  }
  memcpy(link->bytes, view.bytes, size);
  *page = (ogg_page){link->bytes, (long)header_size, link->bytes + header_size,
                     (long)(size - header_size)};
  ogg_page_checksum_set(page);
  return memcmp(link->bytes + CHECKSUM_AT, view.bytes + CHECKSUM_AT, 4) == 0 ? PAGE_GOOD : PAGE_BAD;
}

static const OggMapping* mapping_of(const ogg_page* page) {
  static const OggMapping* const mappings[] = {&ogg_vorbis, &ogg_opus, &ogg_flac};
  const Span body = {page->body, (size_t)page->body_len};
  for (size_t i = 0; i < COUNT_OF(mappings); ++i) {
    if (span_matches(body, 0, mappings[i]->signature, strlen(mappings[i]->signature))) {
      return mappings[i];
    }
  }
  return NULL;
}

static void add_stream(OggLink* link, Stream* stream) {
  if (link->stream_count < OGG_MAX_STREAMS) {
    link->serials[link->stream_count++] = ogg_page_serialno(&link->page);
  }
  const Span body = {link->page.body, (size_t)link->page.body_len};
  // A skeleton only describes the other streams.
  link->content_count += !SPAN_HAS(body, 0, "fishead");
  stream->kind.has_other_streams |= link->content_count > 1;
  if (SPAN_HAS(body, 0, "\x80theora")) {
    stream->left_out = "the video";
  }
}

OpenResult ogg_link_open(OggLink* link, Stream* stream, const OggMapping** mapping) {
  for (*mapping = NULL; !*mapping; *mapping = mapping_of(&link->page)) {
    const PageResult result = read_page(link, stream, stream->position);
    if (result != PAGE_GOOD) {
      return result == PAGE_CUT ? OPEN_CUT : OPEN_DAMAGED;
    }
    if (!ogg_page_bos(&link->page)) {
      return link->stream_count > 0 ? OPEN_DECLINED : OPEN_DAMAGED;
    }
    add_stream(link, stream);
    stream->position += link->page.header_len + link->page.body_len;
  }
  if (ogg_stream_init(&link->packets, ogg_page_serialno(&link->page)) != 0) {
    return stream_no_memory(stream);
  }
  return ogg_packets_add_page(&link->packets, &link->page) ? OPENED : OPEN_DAMAGED;
}

/// Moves to the next good page and reads it. What follows a finished link is left to the decoder.
static bool find_page(OggLink* link, Stream* stream) {
  int64_t offset = stream->position;
  PageResult result = PAGE_NONE;
  while ((result = read_page(link, stream, offset)) != PAGE_GOOD) {
    if (link->has_end_mark) {
      return false;
    }
    const Gap gap = gap_cross(stream->source, offset + (result != PAGE_NONE), SOURCE_BOUNDLESS,
                              CHUNKS_NONE, false);
    offset = gap.end;
    if (gap.next != CONTAINER_OGG) {
      stream->position = offset;
      return false;
    }
  }
  if (offset > stream->position && !ogg_page_bos(&link->page)) {
    stream_warn_skipped(stream, offset - stream->position);
    link->has_lost_pages = true;
  }
  stream->position = offset;
  return true;
}

static bool is_known(const OggLink* link, int serial) {
  for (size_t i = 0; i < link->stream_count; ++i) {
    if (link->serials[i] == serial) {
      return true;
    }
  }
  return false;
}

static bool take_page(OggLink* link, Stream* stream) {
  if (ogg_page_pageno(&link->page) != link->packets.pageno && !link->has_lost_pages) {
    stream_warn(stream, "is damaged at %.3f s: pages are missing", stream->time_s);
    link->has_lost_pages = true;
  }
  link->has_end_mark = ogg_page_eos(&link->page);
  return ogg_packets_add_page(&link->packets, &link->page) || error_no_memory(&stream->error);
}

bool ogg_link_next_page(OggLink* link, Stream* stream) {
  link->has_lost_pages = false;
  while (find_page(link, stream)) {
    const bool is_first = ogg_page_bos(&link->page);
    if (is_first && link->is_past_first_pages) {
      return false;
    }
    link->is_past_first_pages = !is_first;
    stream->position += link->page.header_len + link->page.body_len;
    const int serial = ogg_page_serialno(&link->page);
    if (is_first) {
      add_stream(link, stream);
      if (mapping_of(&link->page)) {
        stream_warn(stream, "has more than one audio track, and only the first is read");
      }
    } else if (serial == link->packets.serialno) {
      return take_page(link, stream);
    } else if (!is_known(link, serial) && !link->has_stray_page) {
      link->has_stray_page = true;
      stream_warn(stream, "goes on after %.3f s with a stream that has no header", stream->time_s);
    }
  }
  return false;
}

void ogg_link_close(OggLink* link) {
  ogg_stream_clear(&link->packets);
}

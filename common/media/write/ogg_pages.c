// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Pages by libogg, cut where players need them to be.

#include "media/write/ogg_pages.h"

#include "platform/command.h"

#include <stdlib.h>

bool ogg_pages_open(OggPages* pages, const EncoderSetup* setup, const OggMapping* mapping,
                    Error* error) {
  // Files that are joined end to end must differ in this.
  const int serial = (int)(platform_random(2) / 2);
  *pages =
      (OggPages){.setup = setup, .mapping = mapping, .decoder = calloc(1, mapping->state_size)};
  return (pages->decoder && ogg_stream_init(&pages->stream, serial) == 0) || error_no_memory(error);
}

static bool put(OggPages* pages, ogg_packet* packet, bool ends_page, Error* error) {
  if (ogg_stream_packetin(&pages->stream, packet) != 0) {
    return error_no_memory(error);
  }
  ogg_page page;
  while ((ends_page ? ogg_stream_flush : ogg_stream_pageout)(&pages->stream, &page)) {
    sink_write(pages->setup->sink, page.header, (size_t)page.header_len);
    sink_write(pages->setup->sink, page.body, (size_t)page.body_len);
  }
  return true;
}

static bool fail_to_decode(const OggPages* pages, Error* error) {
  return error_fail(error, "the %s encoder made audio that does not decode",
                    format_name(pages->setup->format));
}

bool ogg_pages_put_header(OggPages* pages, Buffer* header, Error* error) {
  ogg_packet packet = {
      .packet = header->bytes, .bytes = (long)header->size, .b_o_s = !pages->stream.b_o_s};
  OggTiming timing = {.granules_per_frame = 1};
  const bool is_put =
      (!header->exhausted || error_no_memory(error)) && put(pages, &packet, true, error) &&
      (pages->mapping->read_header(pages->decoder, &packet, &(Stream){0}, &timing) != HEADER_BAD ||
       fail_to_decode(pages, error));
  pages->setup->playback->frames_to_skip += timing.pre_skip;
  buffer_free(header);
  return is_put;
}

bool ogg_pages_emit(void* state, Packet packet, Error* error) {
  OggPages* const pages = state;
  ogg_packet framed = {.packet = packet.bytes,
                       .bytes = (long)packet.size,
                       .e_o_s = packet.is_last,
                       .granulepos = packet.end_frame};
  DecodedBlock block = {0};
  if (!pages->mapping->decode(pages->decoder, &framed, &block)) {
    return fail_to_decode(pages, error);
  }
  playback_add(pages->setup->playback, block.samples, block.frames);
  // ffmpeg trims no padding from a stream whose audio is all on one page.
  return put(pages, &framed, pages->stream.granulepos == 0 && packet.end_frame > 0, error);
}

void ogg_pages_close(OggPages* pages) {
  if (pages->decoder) {
    pages->mapping->close(pages->decoder);
  }
  free(pages->decoder);
  ogg_stream_clear(&pages->stream);
}

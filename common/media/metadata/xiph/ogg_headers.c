// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Has libogg join the header packets, and hands on their comments.

#include "base/counts.h"
#include "media/container/ogg_packets.h"
#include "media/metadata/xiph/xiph.h"

#include <string.h>

enum { READ_BYTES = 4096 };

typedef struct {
  const char* signature;
  const char* comment_prefix; ///< NULL if the packets are blocks of FLAC.
} OggCodec;

static const OggCodec codecs[] = {
    {"\1vorbis", "\3vorbis"}, {"OpusHead", "OpusTags"}, {"Speex   ", ""}, {"\177FLAC", NULL}};

typedef struct {
  Metadata* metadata;
  const OggCodec* codec; ///< NULL until an audio stream has begun.
  ogg_stream_state stream;
  bool is_done;
} Headers;

static void take_packet(Headers* headers, const ogg_packet* packet) {
  const char* const prefix = headers->codec->comment_prefix;
  const Span bytes =
      metadata_copy(headers->metadata, (Span){packet->packet, (size_t)packet->bytes});
  if (prefix) {
    vorbis_comment_parse(headers->metadata, span_from(bytes, strlen(prefix)));
  } else {
    flac_block_parse(headers->metadata, bytes);
  }
  headers->is_done = prefix || bytes.size == 0 || (bytes.bytes[0] & FLAC_LAST_BLOCK);
}

/// Returns false if the headers cannot be completed.
static bool take_page(Headers* headers, ogg_page* page) {
  for (size_t i = 0; !headers->codec && ogg_page_bos(page) && i < COUNT_OF(codecs); ++i) {
    if (span_starts_with((Span){page->body, (size_t)page->body_len}, codecs[i].signature)) {
      headers->codec = &codecs[i];
      ogg_stream_reset_serialno(&headers->stream, ogg_page_serialno(page));
    }
  }
  if (!headers->codec) {
    return ogg_page_bos(page);
  }
  ogg_packets_add_page(&headers->stream, page); // It refuses the pages of other streams.
  ogg_packet packet;
  int status = 0;
  while (!headers->is_done && (status = ogg_stream_packetout(&headers->stream, &packet)) > 0) {
    if (!packet.b_o_s) {
      take_packet(headers, &packet);
    }
  }
  // A recording of a broadcast jumps in its page numbers, but only after the headers.
  return status >= 0;
}

void ogg_headers_read(Metadata* metadata, const InputBytes* input, uint64_t offset) {
  Headers headers = {.metadata = metadata};
  ogg_sync_state sync;
  ogg_sync_init(&sync);
  bool goes_on = ogg_stream_init(&headers.stream, 0) == 0;
  for (size_t done = 0; goes_on && !headers.is_done && done < METADATA_MAX_BYTES;) {
    ogg_page page;
    const int status = ogg_sync_pageout(&sync, &page);
    if (status > 0) {
      goes_on = take_page(&headers, &page);
    } else if (status == 0) {
      uint8_t* const room = (uint8_t*)ogg_sync_buffer(&sync, READ_BYTES);
      const size_t got = room ? input_peek(input, offset + done, room, READ_BYTES).size : 0;
      goes_on = got > 0 && ogg_sync_wrote(&sync, (long)got) == 0;
      done += got;
    }
  }
  if (!headers.is_done) {
    metadata_pass_limit(metadata, "the comments (damaged, or past the limit of 64 MiB)");
  }
  ogg_stream_clear(&headers.stream);
  ogg_sync_clear(&sync);
}

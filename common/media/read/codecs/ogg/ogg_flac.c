// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// FLAC in Ogg (RFC 9639), where each packet is a block of metadata or a frame.

#include "media/read/codecs/flac/flac_frames.h"
#include "media/read/codecs/ogg/ogg_mapping.h"

enum { HEAD_AT = 9 };

static void read_comments(FlacFrames* frames, Span rest) {
  span_take(&rest, 8 + (uint64_t)span_little(rest, 0, 4)); // Vendor and count
  while (rest.size > 4) {
    const uint64_t size = span_take_number(&rest, 4, LITTLE);
    flac_frames_read_comment(frames, span_take(&rest, size));
  }
}

static HeaderResult read_header(void* state, ogg_packet* packet, Stream* stream,
                                OggTiming* timing) {
  (void)timing;
  FlacFrames* const frames = state;
  const Span view = ogg_packet_span(packet);
  if (!frames->decoder) {
    const bool is_open =
        SPAN_HAS(view, HEAD_AT, "fLaC") &&
        flac_frames_open(frames, stream, (Span){view.bytes + HEAD_AT, view.size - HEAD_AT}) ==
            OPENED;
    stream->shape.frames = FRAMES_UNKNOWN; // The last page is marked, which is better evidence.
    return is_open ? HEADER_MORE : HEADER_BAD;
  }
  if (view.size < FLAC_BLOCK_HEADER_BYTES || flac_is_sync_code(view)) {
    return HEADER_BAD;
  }
  if ((view.bytes[0] & ~FLAC_LAST_BLOCK) == FLAC_COMMENTS) {
    read_comments(frames, span_from(view, FLAC_BLOCK_HEADER_BYTES));
  }
  return view.bytes[0] & FLAC_LAST_BLOCK ? HEADER_LAST : HEADER_MORE;
}

static bool decode(void* state, ogg_packet* packet, DecodedBlock* block) {
  FlacFrames* const frames = state;
  const bool is_good = flac_frames_decode_packet(frames, ogg_packet_span(packet));
  *block = frames->block;
  return is_good;
}

static void close_flac(void* state) {
  flac_frames_close(state);
}

const OggMapping ogg_flac = {"\177FLAC", sizeof(FlacFrames), read_header, NULL, decode, close_flac};

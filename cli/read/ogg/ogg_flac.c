// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// FLAC in Ogg (RFC 9639), where each packet is a block of metadata or a frame.

#include "read/flac/flac_frames.h"
#include "read/ogg/ogg_mapping.h"

enum { HEAD_AT = 9, LAST_BLOCK = 0x80, COMMENT_BLOCK = 4, BLOCK_HEADER_BYTES = 4 };

static HeaderResult read_header(void* state, ogg_packet* packet, Stream* stream,
                                OggTiming* timing) {
  (void)timing;
  FlacFrames* const frames = state;
  const Bytes bytes = ogg_packet_bytes(packet);
  if (!frames->decoder) {
    const bool is_open =
        BYTES_HAVE(bytes, HEAD_AT, "fLaC") &&
        flac_frames_open(frames, stream, (Bytes){bytes.data + HEAD_AT, bytes.size - HEAD_AT}) ==
            OPENED;
    stream->shape.frames = FRAMES_UNKNOWN; // The last page is marked, which is better evidence.
    return is_open ? HEADER_MORE : HEADER_BAD;
  }
  if (bytes.size < BLOCK_HEADER_BYTES || flac_is_sync_code(bytes)) {
    return HEADER_BAD;
  }
  if ((bytes.data[0] & ~LAST_BLOCK) == COMMENT_BLOCK) {
    flac_frames_read_comment(
        frames, (Bytes){bytes.data + BLOCK_HEADER_BYTES, bytes.size - BLOCK_HEADER_BYTES});
  }
  return bytes.data[0] & LAST_BLOCK ? HEADER_LAST : HEADER_MORE;
}

static bool decode(void* state, ogg_packet* packet, Block* block) {
  FlacFrames* const frames = state;
  const bool is_good = flac_frames_decode_packet(frames, ogg_packet_bytes(packet));
  *block = frames->block;
  return is_good;
}

static void close_flac(void* state) {
  flac_frames_close(state);
}

const OggMapping ogg_flac = {"\177FLAC", sizeof(FlacFrames), read_header, NULL, decode, close_flac};

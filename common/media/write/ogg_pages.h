// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Packets of Vorbis or Opus, laid out in the pages of Ogg.

#pragma once

#include "media/write/buffered_sink.h"
#include "media/write/codec_stage.h"

#include <ogg/ogg.h>

/// Zeroed, it may be closed.
typedef struct {
  ogg_stream_state stream;
  Sink* sink;
} OggPages;

bool ogg_pages_open(OggPages* pages, Sink* sink, Error* error);

/// Puts a header on pages of its own, and frees it.
bool ogg_pages_put_header(OggPages* pages, Buffer* header, Error* error);

static inline ogg_packet ogg_packet_of(Packet packet) {
  return (ogg_packet){.packet = packet.bytes,
                      .bytes = (long)packet.size,
                      .e_o_s = packet.is_last,
                      .granulepos = packet.end_frame};
}

bool ogg_pages_put(OggPages* pages, ogg_packet* packet, Error* error);

void ogg_pages_close(OggPages* pages);

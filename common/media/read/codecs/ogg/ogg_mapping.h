// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a codec does with the packets of an Ogg stream.

#pragma once

#include "media/read/codecs/stream.h"

#include <ogg/ogg.h>

typedef enum { HEADER_BAD, HEADER_MORE, HEADER_LAST } HeaderResult;

/// Lengths are in the units of the stream's granule position, of which a frame may have several.
typedef struct {
  uint32_t granules_per_frame; ///< 0 lets the codec choose.
  uint32_t pre_skip;
} OggTiming;

typedef struct {
  const char* signature; ///< The first packet begins with it.
  size_t state_size;

  /// Sets the stream's shape and order, and the timing if a granule is not a frame.
  HeaderResult (*read_header)(void* state, ogg_packet* packet, Stream* stream, OggTiming* timing);

  /// In granules, or negative for a bad packet. Called once for each, in order. NULL for a codec
  /// whose packets are never trimmed.
  long (*duration)(void* state, ogg_packet* packet);

  /// False for a bad packet.
  bool (*decode)(void* state, ogg_packet* packet, DecodedBlock* block);

  /// It is called however far the headers were read.
  void (*close)(void* state);
} OggMapping;

extern const OggMapping ogg_vorbis;
extern const OggMapping ogg_opus;
extern const OggMapping ogg_flac;

static inline Span ogg_packet_span(const ogg_packet* packet) {
  return (Span){packet->packet, (size_t)packet->bytes};
}

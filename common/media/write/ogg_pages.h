// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Packets of Vorbis or Opus, laid out in the pages of Ogg, and decoded again as the reader would.

#pragma once

#include "media/read/codecs/ogg/ogg_mapping.h"
#include "media/write/encoder.h"

/// The state of an encoder begins with it. Zeroed, it may be closed.
typedef struct {
  const EncoderSetup* setup;
  ogg_stream_state stream;
  const OggMapping* mapping;
  void* decoder;
} OggPages;

bool ogg_pages_open(OggPages* pages, const EncoderSetup* setup, const OggMapping* mapping,
                    Error* error);

/// Puts a header on pages of its own, and frees it.
bool ogg_pages_put_header(OggPages* pages, Buffer* header, Error* error);

CodecEmit ogg_pages_emit;

void ogg_pages_close(OggPages* pages);

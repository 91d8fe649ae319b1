// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// How WAV, W64, AIFF and CAF frame a chunk: an id, a size, the data and some padding.

#pragma once

#include "base/buffer.h"
#include "media/container/container.h"

/// W64's ids are GUIDs, most of which are four letters and then this.
#define W64_ID_SUFFIX "\xF3\xAC\xD3\x11\x8C\xD1\x00\xC0\x4F\x8E\xDB\x8A"

enum { W64_ID_BYTES = 16, CHUNK_MAX_HEADER_BYTES = 24 };

/// Of the 80-bit float in which AIFF holds the rate.
enum { AIFF_EXPONENT_BIAS = 16383 };

/// IFF is RIFF in big-endian, as AIFF and RIFX have it.
typedef enum { CHUNKS_NONE, CHUNKS_RIFF, CHUNKS_IFF, CHUNKS_W64, CHUNKS_CAF } ChunkStyle;

typedef struct {
  size_t id_bytes;
  size_t size_bytes;
  size_t counted_bytes; ///< How much of the header the size takes in.
  size_t alignment;
  ByteOrder order;
} ChunkLayout;

/// By ChunkStyle.
extern const ChunkLayout chunk_layouts[];

ChunkLayout chunk_layout(Container container);

/// How many zeros follow `size` bytes of data.
size_t chunk_padding(Container container, uint64_t size);

/// In W64, an id of four letters is given the usual suffix.
void chunk_put_header(Buffer* out, Container container, Span id, uint64_t size);

void chunk_put(Buffer* out, Container container, Span id, Span data);

/// For data that is put in between. The first returns where that starts.
size_t chunk_begin(Buffer* out, Container container, Span id);
void chunk_end(Buffer* out, Container container, size_t start);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The chunks of WAV, AIFF, Wave64 and CAF, which differ only in how they write a name and a size.

#pragma once

#include "read/bytes/source.h"

typedef enum { CHUNKS_NONE, CHUNKS_RIFF, CHUNKS_IFF, CHUNKS_W64, CHUNKS_CAF } ChunkStyle;

typedef struct {
  char id[5];
  int64_t body; ///< Its offset.
  int64_t size; ///< Of the body, as stated; SOURCE_BOUNDLESS for a size that no file has.
  int64_t next; ///< The offset after the body and its padding.
} Chunk;

/// False if the input ends within the chunk's header.
bool chunk_read(Source* source, int64_t offset, ChunkStyle style, Chunk* chunk);

/// The same, but false also unless it looks like a chunk of metadata that ends by `end`.
bool chunk_read_metadata(Source* source, int64_t offset, ChunkStyle style, int64_t end,
                         Chunk* chunk);

static inline bool chunk_is(const Chunk* chunk, const char* id) {
  return strcmp(chunk->id, id) == 0;
}

/// The first bytes of the body, `size` at most.
Bytes chunk_view(Source* source, const Chunk* chunk, size_t size);

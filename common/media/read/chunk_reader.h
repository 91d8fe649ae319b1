// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the chunks of WAV, AIFF, Wave64 and CAF in an input.

#pragma once

#include "media/container/chunk.h"
#include "media/read/byte_source.h"

typedef struct {
  char id[5];
  int64_t body; ///< Its offset.
  int64_t size; ///< Of the body, as stated; SOURCE_BOUNDLESS for a size that no file has.
  int64_t next; ///< The offset after the body and its padding.
} Chunk;

/// False if the input ends within the chunk's header.
bool chunk_read(ByteSource* source, int64_t offset, ChunkStyle style, Chunk* chunk);

/// The same, but false also unless it looks like a chunk of metadata that ends by `end`.
bool chunk_read_metadata(ByteSource* source, int64_t offset, ChunkStyle style, int64_t end,
                         Chunk* chunk);

static inline bool chunk_is(const Chunk* chunk, const char* id) {
  return strcmp(chunk->id, id) == 0;
}

/// The first bytes of the body, `size` at most.
Span chunk_view(ByteSource* source, const Chunk* chunk, size_t size);

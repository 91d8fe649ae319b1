// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds the chunks of WAV, AIFF, Wave64 and CAF in an input.

#pragma once

#include "base/byte_source.h"
#include "media/container/chunk.h"

/// False if the input ends within the chunk's header.
bool chunk_read(ByteSource* source, int64_t offset, ChunkStyle style, ChunkLocation* chunk);

/// The same, but false also unless it looks like a chunk of metadata that ends by `end`.
bool chunk_read_metadata(ByteSource* source, int64_t offset, ChunkStyle style, int64_t end,
                         ChunkLocation* chunk);

/// Lists a chunk, unless the writer makes its kind anew, and moves the list's end past it.
void chunk_list_add(ChunkList* list, ByteSource* source, const ChunkLocation* chunk);

/// Walks on after the audio, as far as a pipe can be kept. It `is_final` once no more can come.
void chunk_list_continue(ChunkList* list, ByteSource* source, bool is_final);

static inline bool chunk_is(const ChunkLocation* chunk, const char* id) {
  return memcmp(chunk->id, id, 4) == 0;
}

/// The first bytes of the body, `size` at most.
Span chunk_view(ByteSource* source, const ChunkLocation* chunk, size_t size);

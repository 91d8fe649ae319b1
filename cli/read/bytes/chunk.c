// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "read/bytes/chunk.h"

#include "base/counts.h"

#include <ctype.h>

/// More than any tag or picture takes.
enum { MAX_METADATA_BYTES = 256 * 1024 * 1024 };

static const struct {
  size_t id_bytes;
  size_t size_bytes;
  bool is_big_endian;
  int64_t alignment;
} styles[] = {
    [CHUNKS_RIFF] = {4, 4, false, 2},
    [CHUNKS_IFF] = {4, 4, true, 2},
    [CHUNKS_W64] = {16, 8, false, 8},
    [CHUNKS_CAF] = {4, 8, true, 1},
};

bool chunk_read(Source* source, int64_t offset, ChunkStyle style, Chunk* chunk) {
  const size_t header_bytes = styles[style].id_bytes + styles[style].size_bytes;
  const Bytes header = source_view(source, offset, header_bytes);
  if (style == CHUNKS_NONE || header.size < header_bytes) {
    return false;
  }
  uint64_t size = bytes_number(header, styles[style].id_bytes, styles[style].size_bytes,
                               styles[style].is_big_endian);
  size -= style == CHUNKS_W64 ? header_bytes : 0;
  *chunk = (Chunk){.body = offset + (int64_t)header_bytes,
                   .size = size < SOURCE_BOUNDLESS ? (int64_t)size : SOURCE_BOUNDLESS};
  memcpy(chunk->id, header.data, 4);
  const int64_t alignment = styles[style].alignment;
  chunk->next = chunk->body + (chunk->size + alignment - 1) / alignment * alignment;
  return true;
}

static bool is_name(const char* id) {
  for (size_t i = 0; i < 4; ++i) {
    if (!isprint((unsigned char)id[i])) {
      return false;
    }
  }
  return true;
}

bool chunk_read_metadata(Source* source, int64_t offset, ChunkStyle style, int64_t end,
                         Chunk* chunk) {
  // Wave64 names a chunk by a GUID, so there its size has to tell, and silence states none.
  return chunk_read(source, offset, style, chunk) && (style == CHUNKS_W64 || is_name(chunk->id)) &&
         !chunk_is(chunk, "data") && !chunk_is(chunk, "SSND") &&
         chunk->size <= MAX_METADATA_BYTES && chunk->body + chunk->size <= end;
}

Bytes chunk_view(Source* source, const Chunk* chunk, size_t size) {
  return source_view(source, chunk->body, at_most((uint64_t)chunk->size, size));
}

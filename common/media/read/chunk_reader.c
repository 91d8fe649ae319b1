// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads a chunk's header, and judges whether it is one.

#include "media/read/chunk_reader.h"

#include "base/counts.h"

#include <ctype.h>

/// More than any tag or picture takes.
enum { MAX_METADATA_BYTES = 256 * 1024 * 1024 };

bool chunk_read(ByteSource* source, int64_t offset, ChunkStyle style, Chunk* chunk) {
  const ChunkLayout layout = chunk_layouts[style];
  const size_t header_bytes = layout.id_bytes + layout.size_bytes;
  const Span header = byte_source_view(source, offset, header_bytes);
  if (style == CHUNKS_NONE || header.size < header_bytes) {
    return false;
  }
  uint64_t size = span_number(header, layout.id_bytes, layout.size_bytes, layout.order);
  size -= layout.counted_bytes;
  *chunk = (Chunk){.body = offset + (int64_t)header_bytes,
                   .size = size < SOURCE_BOUNDLESS ? (int64_t)size : SOURCE_BOUNDLESS};
  memcpy(chunk->id, header.bytes, 4);
  const int64_t alignment = (int64_t)layout.alignment;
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

bool chunk_read_metadata(ByteSource* source, int64_t offset, ChunkStyle style, int64_t end,
                         Chunk* chunk) {
  // Wave64 names a chunk by a GUID, so there its size has to tell, and silence states none.
  return chunk_read(source, offset, style, chunk) && (style == CHUNKS_W64 || is_name(chunk->id)) &&
         !chunk_is(chunk, "data") && !chunk_is(chunk, "SSND") &&
         chunk->size <= MAX_METADATA_BYTES && chunk->body + chunk->size <= end;
}

Span chunk_view(ByteSource* source, const Chunk* chunk, size_t size) {
  return byte_source_view(source, chunk->body, at_most((uint64_t)chunk->size, size));
}

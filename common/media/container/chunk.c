// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The layouts of chunks, and how to write one.

#include "media/container/chunk.h"

const ChunkLayout chunk_layouts[] = {
    [CHUNKS_RIFF] = {4, 4, 0, 2, LITTLE},
    [CHUNKS_IFF] = {4, 4, 0, 2, BIG},
    [CHUNKS_W64] = {W64_ID_BYTES, 8, W64_ID_BYTES + 8, 8, LITTLE},
    [CHUNKS_CAF] = {4, 8, 0, 1, BIG},
};

ChunkLayout chunk_layout(Container container) {
  switch (container) {
  case CONTAINER_W64:
    return chunk_layouts[CHUNKS_W64];
  case CONTAINER_AIFF:
    return chunk_layouts[CHUNKS_IFF];
  case CONTAINER_CAF:
    return chunk_layouts[CHUNKS_CAF];
  default:
    return chunk_layouts[CHUNKS_RIFF];
  }
}

bool chunk_id_is_printable(const char id[4]) {
  size_t count = 0;
  while (count < 4 && id[count] >= ' ' && id[count] <= '~') {
    ++count;
  }
  return count == 4;
}

size_t chunk_padding(Container container, uint64_t size) {
  const size_t alignment = chunk_layout(container).alignment;
  return (alignment - size % alignment) % alignment;
}

void chunk_put_header(Buffer* out, Container container, Span id, uint64_t size) {
  const ChunkLayout layout = chunk_layout(container);
  buffer_put(out, id);
  buffer_put(out, (Span){(const uint8_t*)W64_ID_SUFFIX, layout.id_bytes - id.size});
  buffer_put_number(out, size + layout.counted_bytes, layout.size_bytes, layout.order);
}

size_t chunk_begin(Buffer* out, Container container, Span id) {
  chunk_put_header(out, container, id, 0);
  return out->size;
}

void chunk_end(Buffer* out, Container container, size_t start) {
  const ChunkLayout layout = chunk_layout(container);
  const size_t size = out->size - start;
  buffer_set_number(out, start - layout.size_bytes, size + layout.counted_bytes, layout.size_bytes,
                    layout.order);
  buffer_put_zeros(out, chunk_padding(container, size));
}

void chunk_put(Buffer* out, Container container, Span id, Span data) {
  chunk_put_header(out, container, id, data.size);
  buffer_put(out, data);
  buffer_put_zeros(out, chunk_padding(container, data.size));
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the headers share: the walk over chunks, and the true size of the samples.

#include "media/read/pcm/header.h"

#include "base/counts.h"

#define WRAP_BYTES ((int64_t)1 << 32)

/// Whether a chunk is followed by no padding, against the rules.
static bool lacks_padding(ByteSource* source, const Chunk* chunk, ChunkStyle style) {
  const int64_t end = chunk->body + chunk->size;
  const Span next = byte_source_view(source, end, 4);
  return end < chunk->next && style != CHUNKS_W64 &&
         (SPAN_HAS(next, 0, "data") || SPAN_HAS(next, 0, "fmt ") || SPAN_HAS(next, 0, "LIST") ||
          SPAN_HAS(next, 0, "SSND"));
}

OpenResult header_visit_chunks(ByteSource* source, int64_t offset, Header* header,
                               ChunkVisitor visit) {
  bool has_data = false;
  for (Chunk chunk; chunk_read(source, offset, header->chunks, &chunk);) {
    if (chunk.id[0] == '\0' && header->chunks != CHUNKS_W64) {
      return OPEN_DAMAGED;
    }
    has_data |= visit(source, &chunk, header);
    if (has_data && header->channels > 0) {
      return byte_source_first_kept(source, header->data_start) == header->data_start
                 ? OPENED
                 : OPEN_DAMAGED;
    }
    offset = lacks_padding(source, &chunk, header->chunks) ? chunk.body + chunk.size : chunk.next;
  }
  // A file as long as its header says is not cut, so one of the sizes on the way is wrong.
  const bool is_whole = header->form_end > 0 && header->form_end <= source->size;
  return is_whole ? OPEN_DAMAGED : OPEN_CUT;
}

/// A program that cannot go back to fill in a size writes 0, or about the most that a signed or an
/// unsigned number holds.
static bool is_placeholder(int64_t size) {
  static const int64_t marks[] = {0, 0x7f000000, 0x80000000, WRAP_BYTES};
  bool is_near_mark = false;
  for (size_t i = 0; i < COUNT_OF(marks); ++i) {
    is_near_mark |= size <= marks[i] && size >= marks[i] - 0x10000;
  }
  return is_near_mark;
}

/// Whether what stands at `offset` shows that the samples end there.
static bool is_boundary(ByteSource* source, int64_t offset, ChunkStyle chunks, int64_t bound) {
  const Span view = byte_source_view(source, offset, SIGNATURE_BYTES);
  return signature_container(view) || signature_tag_size(view) > 0 ||
         chunk_read_metadata(source, offset, chunks, bound, &(Chunk){0});
}

static int64_t true_size(ByteSource* source, const Header* header) {
  const int64_t size = header->data_size;
  const int64_t end = header->data_start + size + size % 2;
  if (size == 0) {
    const int64_t bound = header->chunks == CHUNKS_CAF ? source->size : header->form_end;
    return is_boundary(source, end, header->chunks, bound) ? 0 : SOURCE_BOUNDLESS;
  }
  // No real file is within a thousandth of the limit.
  if (size > SOURCE_BOUNDLESS / 1024) {
    return SOURCE_BOUNDLESS;
  }
  const bool is_file = !byte_source_is_pipe(source);
  if (is_file && (end - source->size == size % 2 || end == source->size ||
                  is_boundary(source, end, header->chunks, source->size))) {
    return size;
  }
  if (is_placeholder(size)) {
    // A header that leaves room for chunks after the samples was written by one who knew.
    const bool has_room = header->form_end >= end + 8 && header->form_end < WRAP_BYTES - 0x10000;
    return has_room ? size : SOURCE_BOUNDLESS;
  }
  // Some programs write more than 4 GiB, and let the size wrap around.
  const int64_t rest = is_file ? source->size - header->data_start - size : 0;
  return size + (rest > 0 ? rest / WRAP_BYTES * WRAP_BYTES : 0);
}

OpenResult header_read(ByteSource* source, int64_t start, Header* header) {
  static OpenResult (*const readers[])(ByteSource*, int64_t, Header*) = {
      [CONTAINER_WAV] = header_read_wav,   [CONTAINER_W64] = header_read_wav,
      [CONTAINER_AIFF] = header_read_aiff, [CONTAINER_CAF] = header_read_caf,
      [CONTAINER_AU] = header_read_au,
  };
  const Container container = signature_container(byte_source_view(source, start, SIGNATURE_BYTES));
  *header = (Header){.container = container};
  if (container >= COUNT_OF(readers) || !readers[container]) {
    return OPEN_DECLINED;
  }
  const OpenResult opening = readers[container](source, start, header);
  if (opening != OPENED) {
    return opening;
  }
  if (header->rate == 0 || header->rate > INT32_MAX || header->channels == 0) {
    return OPEN_DAMAGED;
  }
  if (!byte_source_reaches(source, header->data_start)) {
    return OPEN_CUT;
  }
  header->data_size = true_size(source, header);
  return OPENED;
}

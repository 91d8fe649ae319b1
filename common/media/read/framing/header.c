// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the headers share: the walk over chunks, and the true size of the samples.

#include "media/read/framing/header.h"

#include "base/counts.h"

#define WRAP_BYTES ((int64_t)1 << 32)

OpenResult header_visit_chunks(ByteSource* source, int64_t offset, Header* header,
                               ChunkVisitor visit) {
  bool has_data = false;
  for (ChunkLocation chunk; chunk_read(source, offset, header->form.style, &chunk);) {
    if (chunk.id[0] == '\0' && header->form.style != CHUNKS_W64) {
      return OPEN_DAMAGED;
    }
    const bool is_data = visit(source, &chunk, header);
    has_data |= is_data;
    if (has_data && header->form.channels > 0) {
      header->form.end = is_data ? 0 : chunk.next;
      return byte_source_first_kept(source, header->data_start) == header->data_start
                 ? OPENED
                 : OPEN_DAMAGED;
    }
    chunk_list_add(&header->form, source, &chunk);
    offset = header->form.end;
  }
  // A file as long as its header says is not cut, so one of the sizes on the way is wrong.
  const bool is_whole = header->form.form_end > 0 && header->form.form_end <= source->size;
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
         chunk_read_metadata(source, offset, chunks, bound, &(ChunkLocation){0});
}

static int64_t true_size(ByteSource* source, const Header* header) {
  const int64_t size = header->data_size;
  const int64_t end = header->data_start + size + size % 2;
  if (size == 0) {
    const int64_t bound = header->form.style == CHUNKS_CAF ? source->size : header->form.form_end;
    return is_boundary(source, end, header->form.style, bound) ? 0 : SOURCE_BOUNDLESS;
  }
  // No real file is within a thousandth of the limit.
  if (size > SOURCE_BOUNDLESS / 1024) {
    return SOURCE_BOUNDLESS;
  }
  const bool is_file = !byte_source_is_pipe(source);
  if (is_file && (end - source->size == size % 2 || end == source->size ||
                  is_boundary(source, end, header->form.style, source->size))) {
    return size;
  }
  if (is_placeholder(size)) {
    // A header that leaves room for chunks after the samples was written by one who knew.
    const bool has_room =
        header->form.form_end >= end + 8 && header->form.form_end < WRAP_BYTES - 0x10000;
    return has_room ? size : SOURCE_BOUNDLESS;
  }
  // Some programs write more than 4 GiB, and let the size wrap around.
  const int64_t rest = is_file ? source->size - header->data_start - size : 0;
  return size + (rest > 0 ? rest / WRAP_BYTES * WRAP_BYTES : 0);
}

static void pass_samples(ByteSource* source, Header* header) {
  const int64_t end = header->data_start + header->data_size;
  const size_t padding = chunk_padding(header->container, (uint64_t)header->data_size);
  const ChunkLocation data = {"data", header->data_start, header->data_size,
                              end + (int64_t)padding};
  header->form.end = header->data_start;
  header->form.ends_in_audio = end > source->size;
  if (!header->form.ends_in_audio) {
    chunk_list_add(&header->form, source, &data);
  }
}

/// Core Audio's chunk for the layout may stand anywhere. It is taken off the list of metadata, as
/// the channels are given in another order, and the writer names them anew.
static void take_layout(ByteSource* source, Header* header) {
  Buffer* const locations = &header->form.locations;
  if (!byte_source_is_pipe(source)) {
    chunk_list_continue(&header->form, source, false);
  }
  const size_t size = locations->size;
  locations->size = 0;
  for (size_t at = 0; at < size; at += sizeof(ChunkLocation)) {
    ChunkLocation chunk;
    memcpy(&chunk, locations->bytes + at, sizeof(chunk));
    if (chunk_is(&chunk, "chan") || chunk_is(&chunk, "CHAN")) {
      header->order = order_from_core_audio(chunk_view(source, &chunk, CORE_AUDIO_LAYOUT_BYTES),
                                            header->form.channels);
    } else {
      buffer_put(locations, (Span){(const uint8_t*)&chunk, sizeof(chunk)});
    }
  }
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
  if (header->form.rate == 0 || header->form.rate > INT32_MAX || header->form.channels == 0) {
    return OPEN_DAMAGED;
  }
  if (!byte_source_reaches(source, header->data_start)) {
    return OPEN_CUT;
  }
  header->data_size = true_size(source, header);
  if (header->form.style && header->form.end == 0) {
    pass_samples(source, header);
  }
  if (header->form.channels > 2 && (container == CONTAINER_AIFF || container == CONTAINER_CAF)) {
    take_layout(source, header);
  }
  return OPENED;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of WAV, of its big-endian form RIFX, and of the 64-bit RF64, BW64 and Wave64.

#include "media/read/framing/header.h"

static Coding coding_of(uint32_t tag, uint32_t bits) {
  switch (tag) {
  case WAV_TAG_PCM:
    return bits <= 8 ? CODING_UNSIGNED : CODING_SIGNED;
  case WAV_TAG_FLOAT:
    return CODING_FLOAT;
  case WAV_TAG_A_LAW:
    return CODING_A_LAW;
  case WAV_TAG_MU_LAW:
    return CODING_MU_LAW;
  case WAV_TAG_MPEG:
  case WAV_TAG_MP3:
    return CODING_MPEG;
  default:
    return CODING_OTHER;
  }
}

static uint32_t field(const Header* header, Span view, size_t at, size_t size) {
  return (uint32_t)span_number(view, at, size, header->format.order);
}

static void read_format(Span view, Header* header) {
  const bool is_extensible = field(header, view, 0, 2) == WAV_TAG_EXTENSIBLE;
  const uint32_t tag = is_extensible ? field(header, view, 24, 4) : field(header, view, 0, 2);
  const uint32_t bits = field(header, view, 14, 2);
  header->form.channels = field(header, view, 2, 2);
  header->form.rate = field(header, view, 4, 4);
  header->order =
      order_from_mask(is_extensible ? field(header, view, 20, 4) : 0, header->form.channels);
  if (is_extensible && SPAN_HAS(view, 28, WAV_B_FORMAT_SUFFIX)) {
    header->order.layout = LAYOUT_B_FORMAT;
  }
  header->format.coding = coding_of(tag, bits);
  header->format.bytes = (bits + 7) / 8;
  const uint32_t frame_bytes = field(header, view, 12, 2);
  if (tag == WAV_TAG_PCM && header->format.bytes == 3 && frame_bytes == 4 * header->form.channels) {
    header->format.bytes = 4;
    header->loose_bits = bits;
  }
}

static int64_t bounded(uint64_t size) {
  return size < SOURCE_BOUNDLESS ? (int64_t)size : SOURCE_BOUNDLESS;
}

static bool visit(ByteSource* source, const ChunkLocation* chunk, Header* header) {
  if (chunk_is(chunk, "fmt ")) {
    read_format(chunk_view(source, chunk, 40), header);
  } else if (chunk_is(chunk, "ds64")) {
    const Span sizes = chunk_view(source, chunk, 16);
    header->form.form_end = chunk->body - 12 + bounded(span_number(sizes, 0, 8, LITTLE));
    header->data_size = bounded(span_number(sizes, 8, 8, LITTLE));
  } else if (chunk_is(chunk, "data")) {
    const bool is_sized_by_ds64 =
        header->data_size > 0 || (header->data_size == 0 && chunk->size == UINT32_MAX);
    header->data_start = chunk->body;
    header->data_size = is_sized_by_ds64 ? header->data_size : chunk->size;
    return true;
  }
  return false;
}

OpenResult header_read_wav(ByteSource* source, int64_t start, Header* header) {
  const Span form = byte_source_view(source, start, 24);
  header->data_size = -1;
  if (header->container == CONTAINER_W64) {
    header->form.style = CHUNKS_W64;
    header->form.form_end = start + bounded(span_number(form, 16, 8, LITTLE));
    return header_visit_chunks(source, start + 40, header, visit);
  }
  header->format.order = SPAN_HAS(form, 0, "RIFX") ? BIG : LITTLE;
  header->form.style = header->format.order == BIG ? CHUNKS_IFF : CHUNKS_RIFF;
  header->form.form_end = start + 8 + field(header, form, 4, 4);
  return header_visit_chunks(source, start + 12, header, visit);
}

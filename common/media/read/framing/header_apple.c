// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The headers of AIFF and CAF, which share their names for codings.

#include "media/read/framing/header.h"

#include "base/counts.h"

#include <math.h>
#include <strings.h>

/// `name` has four characters. A size that it does not set is `bytes`.
static SampleFormat format_named(const uint8_t* name, uint32_t bytes) {
  static const struct {
    const char* name;
    SampleFormat format;
  } formats[] = {
      {"none", {CODING_SIGNED, 0, BIG, 0}},   {"twos", {CODING_SIGNED, 0, BIG, 0}},
      {"lpcm", {CODING_SIGNED, 0, BIG, 0}},   {"sowt", {CODING_SIGNED, 0, LITTLE, 0}},
      {"in24", {CODING_SIGNED, 3, BIG, 0}},   {"in32", {CODING_SIGNED, 4, BIG, 0}},
      {"fl32", {CODING_FLOAT, 4, BIG, 0}},    {"fl64", {CODING_FLOAT, 8, BIG, 0}},
      {"ulaw", {CODING_MU_LAW, 1, BIG, 0}},   {"alaw", {CODING_A_LAW, 1, BIG, 0}},
      {"raw ", {CODING_UNSIGNED, 0, BIG, 0}},
  };
  for (size_t i = 0; i < COUNT_OF(formats); ++i) {
    if (strncasecmp((const char*)name, formats[i].name, 4) == 0) {
      SampleFormat format = formats[i].format;
      format.bytes = format.bytes ? format.bytes : bytes;
      return format;
    }
  }
  return (SampleFormat){.coding = CODING_OTHER};
}

static uint32_t whole_rate(double rate) {
  return rate >= 1.0 && rate <= INT32_MAX ? (uint32_t)llround(rate) : 0;
}

/// The samples begin `skip` bytes into the chunk.
static void set_data(Header* header, const ChunkLocation* chunk, int64_t skip) {
  header->data_start = chunk->body + skip;
  header->data_size = chunk->size > skip ? chunk->size - skip : 0;
}

static bool visit_aiff(ByteSource* source, const ChunkLocation* chunk, Header* header) {
  if (chunk_is(chunk, "COMM")) {
    const Span view = chunk_view(source, chunk, 22);
    header->form.channels = span_big(view, 0, 2);
    // The rate is a float of 80 bits, of whose mantissa the top half will do.
    header->form.rate = whole_rate(
        ldexp(span_big(view, 10, 4), (int)span_big(view, 8, 2) - AIFF_EXPONENT_BIAS - 31));
    const bool has_name = view.size == 22 && span_big(view, 18, 4) != 0;
    header->format = format_named(has_name ? view.bytes + 18 : (const uint8_t*)"none",
                                  (span_big(view, 6, 2) + 7) / 8);
  } else if (chunk_is(chunk, "SSND")) {
    set_data(header, chunk, 8 + (int64_t)span_big(byte_source_view(source, chunk->body, 4), 0, 4));
    return true;
  }
  return false;
}

OpenResult header_read_aiff(ByteSource* source, int64_t start, Header* header) {
  header->form.style = CHUNKS_IFF;
  const uint32_t size = span_big(byte_source_view(source, start, 8), 4, 4);
  header->form.form_end = size ? start + 8 + size : 0;
  return header_visit_chunks(source, start + 12, header, visit_aiff);
}

static void read_description(Span view, Header* header) {
  enum { IS_FLOAT = 1, IS_LITTLE_ENDIAN = 2 };
  header->form.rate = whole_rate(span_double(view, 0, BIG));
  header->form.channels = span_big(view, 24, 4);
  if (header->form.channels == 0) {
    return;
  }
  const uint32_t sample_bytes = (span_big(view, 28, 4) + 7) / 8;
  header->format = format_named(view.bytes + 8, sample_bytes);
  if (SPAN_HAS(view, 8, "lpcm")) {
    const uint32_t flags = span_big(view, 12, 4);
    header->format.coding = flags & IS_FLOAT ? CODING_FLOAT : CODING_SIGNED;
    header->format.order = flags & IS_LITTLE_ENDIAN ? LITTLE : BIG;
    header->format.bytes = span_big(view, 16, 4) / header->form.channels;
  }
}

static bool visit_caf(ByteSource* source, const ChunkLocation* chunk, Header* header) {
  if (chunk_is(chunk, "desc")) {
    read_description(chunk_view(source, chunk, 32), header);
  } else if (chunk_is(chunk, "data")) {
    set_data(header, chunk, 4);
    return true;
  }
  return false;
}

OpenResult header_read_caf(ByteSource* source, int64_t start, Header* header) {
  header->form.style = CHUNKS_CAF;
  return header_visit_chunks(source, start + 8, header, visit_caf);
}

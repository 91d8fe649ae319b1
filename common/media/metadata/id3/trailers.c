// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Knows each tag by its last bytes, and steps back over it.

#include "media/metadata/id3/trailers.h"

#include "base/counts.h"
#include "media/metadata/id3/id3v1.h"
#include "media/metadata/id3/id3v2.h"
#include "media/metadata/taglib/shim.h"

#include <stdlib.h>

enum { ID3V1_PLUS_BYTES = 227, LYRICS3_FOOTER_BYTES = 15, MAX_TRAILERS = 8 };

static void keep_lyrics3(Metadata* metadata, Span tag) {
  metadata_add_block(metadata,
                     (Block){SCHEME_ID3V1, span_of("LYRICS"), tag, "the Lyrics3 tag", NEEDS_START});
}

static void keep_id3v1_plus(Metadata* metadata, Span tag) {
  metadata_add_block(metadata,
                     (Block){SCHEME_ID3V1, span_of("TAG+"), tag, "the extended ID3v1 tag", 0});
}

typedef struct {
  uint64_t size; ///< 0 if there is none.
  const char* name;
  void (*parse)(Metadata* metadata, Span tag);
} Trailer;

static Span last_of(Span span, size_t size) {
  return span_from(span, span.size >= size ? span.size - size : span.size);
}

/// The tag that ends where `tail` does.
static Trailer recognise(Metadata* metadata, Span tail) {
  const uint64_t ape_bytes = taglib_ape_size(metadata, last_of(tail, APE_FOOTER_BYTES));
  if (ape_bytes > 0) {
    return (Trailer){ape_bytes, "the APE tag", taglib_read_ape};
  }
  if (span_starts_with(last_of(tail, ID3V2_HEADER_BYTES), "3DI\4")) {
    return (Trailer){id3v2_size(last_of(tail, ID3V2_HEADER_BYTES)), "the ID3 tag", id3v2_parse};
  }
  if (span_is(last_of(tail, 9), "LYRICS200")) {
    const Span digits = span_part(last_of(tail, LYRICS3_FOOTER_BYTES), 0, 6);
    const uint32_t size = (uint32_t)strtoul(metadata_text(metadata, digits, ENCODING_UTF_8), 0, 10);
    return (Trailer){(uint64_t)size + LYRICS3_FOOTER_BYTES, "the Lyrics3 tag", keep_lyrics3};
  }
  if (span_starts_with(last_of(tail, ID3V1_BYTES), "TAG")) {
    return (Trailer){ID3V1_BYTES, "the ID3v1 tag", taglib_read_id3v1};
  }
  const bool is_plus = span_starts_with(last_of(tail, ID3V1_PLUS_BYTES), "TAG+");
  return (Trailer){is_plus ? ID3V1_PLUS_BYTES : 0, "the extended ID3v1 tag", keep_id3v1_plus};
}

void trailers_read(Metadata* metadata, const InputBytes* input, uint64_t floor) {
  uint64_t end = input->size;
  for (int i = 0; i < MAX_TRAILERS && end > floor; ++i) {
    uint8_t room[ID3V1_PLUS_BYTES];
    const size_t size = at_most(end - floor, sizeof(room));
    const Trailer trailer = recognise(metadata, input_peek(input, end - size, room, size));
    Span tag = {0};
    if (trailer.size == 0 ||
        !metadata_load(metadata, input, end - trailer.size, trailer.size, trailer.name, &tag)) {
      return;
    }
    trailer.parse(metadata, tag);
    end -= trailer.size;
  }
}

void trailers_pack(Metadata* metadata, Buffer* out) {
  taglib_put_ape(metadata, out);
  // They were found from the end.
  for (size_t i = metadata->block_count; i-- > 0;) {
    if (metadata->blocks[i].scheme == SCHEME_ID3V1) {
      buffer_put(out, metadata->blocks[i].data);
    }
  }
}

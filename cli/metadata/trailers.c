// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "metadata/trailers.h"

#include "base/counts.h"
#include "metadata/id3v2.h"
#include "metadata/tag_names.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ID3V1_PLUS_BYTES = 227, LYRICS3_FOOTER_BYTES = 15, MAX_TRAILERS = 8 };
enum { APE_FOOTER_BYTES = 32, APE_VERSION = 2000, APE_KIND_MASK = 6, APE_BINARY = 2 };

static const uint32_t ape_has_header = 1U << 31U;
static const uint32_t ape_is_header = 1U << 29U;

static void parse_id3v1(Metadata* metadata, Span tag) {
  static const struct {
    const char* name;
    size_t offset;
    size_t size;
  } fields[] = {
      {"TITLE", 3, 30}, {"ARTIST", 33, 30}, {"ALBUM", 63, 30}, {"DATE", 93, 4}, {"COMMENT", 97, 30},
  };
  const Origin origin = metadata_add_block(
      metadata, (Block){SCHEME_ID3V1, span_of("TAG"), tag, "the ID3v1 tag", TRANSLATED});
  for (size_t i = 0; i < COUNT_OF(fields); ++i) {
    Span field = span_part(tag, fields[i].offset, fields[i].size);
    Span text = span_take_until(&field, 0);
    while (text.size > 0 && text.bytes[text.size - 1] == ' ') {
      --text.size;
    }
    metadata_add_values(metadata, origin, fields[i].name, text, ENCODING_UTF_8);
  }
  // ID3v1.1 has the track in the last byte of the comment.
  if (tag.bytes[125] == 0 && tag.bytes[126] != 0) {
    const char* const track = metadata_format(metadata, "%d", tag.bytes[126]);
    metadata_add_tag(metadata, (Tag){.origin = origin, .name = "TRACKNUMBER", .value = track});
  }
  const char* const genre = tag_genre(tag.bytes[127]);
  if (genre && !span_is_zeros(span_from(tag, 3))) {
    metadata_add_tag(metadata, (Tag){.origin = origin, .name = "GENRE", .value = genre});
  }
}

static void add_ape_picture(Metadata* metadata, Origin origin, const char* key, Span value) {
  Picture picture = {.origin = origin, .type = PICTURE_OTHER};
  if (strcasecmp(key, "Cover Art (Front)") == 0) {
    picture.type = PICTURE_FRONT;
  } else if (strcasecmp(key, "Cover Art (Back)") == 0) {
    picture.type = PICTURE_BACK;
  }
  picture.description = metadata_text(metadata, span_take_until(&value, 0), ENCODING_UTF_8);
  picture.mime = span_starts_with(value, "\x89PNG") ? "image/png" : "image/jpeg";
  picture.data = value;
  metadata_add_picture(metadata, picture);
}

static void parse_ape(Metadata* metadata, Span tag) {
  const Span footer = span_from(tag, tag.size - APE_FOOTER_BYTES);
  Span rest = span_part(tag, 0, tag.size - APE_FOOTER_BYTES);
  span_take(&rest, span_starts_with(rest, "APETAGEX") ? APE_FOOTER_BYTES : 0);
  for (size_t count = at_most(span_number(footer, 16, 4, LITTLE), METADATA_MAX_ITEMS + 1);
       count > 0 && rest.size > 0; --count) {
    const Span from_item = rest;
    const uint64_t size = span_take_number(&rest, 4, LITTLE);
    const uint64_t flags = span_take_number(&rest, 4, LITTLE);
    const char* const key = metadata_text(metadata, span_take_until(&rest, 0), ENCODING_UTF_8);
    if (size > rest.size || !*key) {
      metadata_leave_out(metadata, "a damaged part of the APE tag");
      return;
    }
    const Span value = span_take(&rest, size);
    const Origin origin =
        metadata_add_block(metadata, (Block){SCHEME_APE,
                                             span_of(key),
                                             {from_item.bytes, from_item.size - rest.size},
                                             metadata_format(metadata, "the APE item %s", key),
                                             0});
    if ((flags & APE_KIND_MASK) != APE_BINARY) {
      metadata_add_values(metadata, origin, tag_name_from(NAMING_APE, key), value, ENCODING_UTF_8);
    } else if (strncasecmp(key, "Cover Art", strlen("Cover Art")) == 0) {
      add_ape_picture(metadata, origin, key, value);
    }
  }
}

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
  const Span ape = last_of(tail, APE_FOOTER_BYTES);
  if (span_starts_with(ape, "APETAGEX") && span_number(ape, 12, 4, LITTLE) >= APE_FOOTER_BYTES) {
    const bool has_header = span_number(ape, 20, 4, LITTLE) & ape_has_header;
    return (Trailer){span_number(ape, 12, 4, LITTLE) + (has_header ? APE_FOOTER_BYTES : 0),
                     "the APE tag", parse_ape};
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
    return (Trailer){ID3V1_BYTES, "the ID3v1 tag", parse_id3v1};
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

static void put_ape_frame(Buffer* out, size_t item_bytes, size_t count, uint32_t flags) {
  buffer_put_text(out, "APETAGEX");
  buffer_put_number(out, APE_VERSION, 4, LITTLE);
  buffer_put_number(out, item_bytes + APE_FOOTER_BYTES, 4, LITTLE);
  buffer_put_number(out, count, 4, LITTLE);
  buffer_put_number(out, ape_has_header | flags, 4, LITTLE);
  buffer_put_zeros(out, 8);
}

static void pack_ape(const Metadata* metadata, Buffer* out) {
  size_t item_bytes = 0;
  size_t count = 0;
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == SCHEME_APE) {
      item_bytes += metadata->blocks[i].data.size;
      ++count;
    }
  }
  if (count == 0) {
    return;
  }
  put_ape_frame(out, item_bytes, count, ape_is_header);
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == SCHEME_APE) {
      buffer_put(out, metadata->blocks[i].data);
    }
  }
  put_ape_frame(out, item_bytes, count, 0);
}

void trailers_pack(const Metadata* metadata, Buffer* out) {
  pack_ape(metadata, out);
  // They were found from the end.
  for (size_t i = metadata->block_count; i-- > 0;) {
    if (metadata->blocks[i].scheme == SCHEME_ID3V1) {
      buffer_put(out, metadata->blocks[i].data);
    }
  }
}

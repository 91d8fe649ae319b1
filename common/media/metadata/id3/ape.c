// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes the items of an APE tag, between its header and its footer.

#include "media/metadata/id3/ape.h"

#include "base/counts.h"
#include "media/metadata/tag_names.h"

#include <strings.h>

enum { APE_VERSION = 2000, APE_KIND_MASK = 6, APE_BINARY = 2 };

static const uint32_t ape_has_header = 1U << 31U;
static const uint32_t ape_is_header = 1U << 29U;

uint64_t ape_size(Span footer) {
  const uint64_t size = span_number(footer, 12, 4, LITTLE);
  if (!span_starts_with(footer, "APETAGEX") || size < APE_FOOTER_BYTES) {
    return 0;
  }
  return size + (span_number(footer, 20, 4, LITTLE) & ape_has_header ? APE_FOOTER_BYTES : 0);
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

void ape_parse(Metadata* metadata, Span tag) {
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

static void put_ape_frame(Buffer* out, size_t item_bytes, size_t count, uint32_t flags) {
  buffer_put_text(out, "APETAGEX");
  buffer_put_number(out, APE_VERSION, 4, LITTLE);
  buffer_put_number(out, item_bytes + APE_FOOTER_BYTES, 4, LITTLE);
  buffer_put_number(out, count, 4, LITTLE);
  buffer_put_number(out, ape_has_header | flags, 4, LITTLE);
  buffer_put_zeros(out, 8);
}

void ape_pack(const Metadata* metadata, Buffer* out) {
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

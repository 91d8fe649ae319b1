// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes CAF's chunks of metadata.

#include "media/metadata/chunks/chunks.h"

#include "media/metadata/model/marker_index.h"

#include <string.h>

enum { MARKER_BYTES = 28, STRING_ENTRY_BYTES = 12 };

void caf_info_parse(Metadata* metadata, Span chunk) {
  span_take(&chunk, 4); // The count.
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && chunk.size > 0; ++i) {
    const char* const key = metadata_text(metadata, span_take_until(&chunk, 0));
    metadata_add_values(metadata, (Origin){SCHEME_CAF, 0}, tag_name_from(metadata, NAMING_CAF, key),
                        span_take_until(&chunk, 0));
  }
}

static void read_labels(Metadata* metadata, Origin origin, Span chunk, MarkerIndex markers) {
  const uint64_t count = span_take_number(&chunk, 4, BIG);
  Span entries = span_take(&chunk, count * STRING_ENTRY_BYTES);
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  for (size_t i = 0; i < METADATA_MAX_ITEMS && entries.size > 0; ++i) {
    enum { MAX_LABEL_BYTES = 4096 }; // Entries may all point into one long string.
    Marker* const marker = marker_index_find(markers, span_take_number(&entries, 4, BIG));
    const Span text = span_part(chunk, span_take_number(&entries, 8, BIG), MAX_LABEL_BYTES);
    if (marker) {
      marker->label = metadata_text(metadata, text);
    } else {
      metadata_add_traits(metadata, origin, HAS_MORE);
    }
  }
}

void caf_translate(Metadata* metadata) {
  const MetadataBlock* const marks = metadata_find_block(metadata, SCHEME_CAF, "mark");
  if (!marks) {
    return;
  }
  const size_t first_marker = metadata->marker_count;
  for (Span rest = span_from(marks->data, 8); rest.size >= MARKER_BYTES;) {
    const Span entry = span_take(&rest, MARKER_BYTES);
    const double frame = span_double(entry, 4, BIG);
    if (frame >= 0.0 && frame < 0x1p53) {
      metadata_add_marker(metadata, (Marker){.origin = metadata_origin_of(metadata, marks),
                                             .id = (uint32_t)span_number(entry, 12, 4, BIG),
                                             .start_s = metadata_seconds(metadata, frame),
                                             .extra = entry});
    }
  }
  const MetadataBlock* const strings = metadata_find_block(metadata, SCHEME_CAF, "strg");
  if (strings) {
    read_labels(metadata, metadata_origin_of(metadata, strings), strings->data,
                marker_index_new(metadata, first_marker));
  }
}

static void put_info(Metadata* metadata, Buffer* out) {
  const size_t start = chunk_begin(out, CONTAINER_CAF, span_of("info"));
  buffer_put_number(out, metadata->tag_count, 4, BIG);
  for (size_t i = 0; i < metadata->tag_count; ++i) {
    const Tag tag = metadata->tags[i];
    const char* const key = tag_name_to(metadata, NAMING_CAF, tag.name);
    buffer_put_string(out, key ? key : tag.name);
    buffer_put_string(out, tag.value);
  }
  chunk_end(out, CONTAINER_CAF, start);
}

static void put_markers(const Metadata* metadata, Buffer* out) {
  const size_t start = chunk_begin(out, CONTAINER_CAF, span_of("mark"));
  buffer_put_zeros(out, 4); // No SMPTE times.
  buffer_put_number(out, metadata->marker_count, 4, BIG);
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    const Marker marker = metadata->markers[i];
    const Span native = marker.origin.scheme == SCHEME_CAF ? marker.extra : span_of("");
    buffer_put_number(out, span_number(native, 0, 4, BIG), 4, BIG); // Its type.
    buffer_put_double(out, (double)metadata_frames(metadata, marker.start_s), BIG);
    buffer_put_number(out, marker.id, 4, BIG);
    buffer_put_number(out, UINT64_MAX, 8, BIG);
    buffer_put_number(out, span_number(native, 24, 4, BIG), 4, BIG); // Its channel.
  }
  chunk_end(out, CONTAINER_CAF, start);
}

static void put_labels(const Metadata* metadata, Buffer* out) {
  const size_t start = chunk_begin(out, CONTAINER_CAF, span_of("strg"));
  buffer_put_number(out, metadata->marker_count, 4, BIG);
  size_t offset = 0;
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    buffer_put_number(out, metadata->markers[i].id, 4, BIG);
    buffer_put_number(out, offset, 8, BIG);
    offset += strlen(metadata->markers[i].label) + 1;
  }
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    buffer_put_string(out, metadata->markers[i].label);
  }
  chunk_end(out, CONTAINER_CAF, start);
}

void caf_pack(Metadata* metadata, Buffer* out) {
  if (metadata->tag_count > 0) {
    put_info(metadata, out);
  }
  if (metadata->marker_count > 0) {
    put_markers(metadata, out);
    put_labels(metadata, out);
  }
}

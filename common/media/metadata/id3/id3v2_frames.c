// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The frames of ID3v2 that depend on the audio, its chapters, and the date of 2.3.

#include "media/metadata/id3/id3v2.h"

#include "base/counts.h"
#include "media/metadata/taglib/shim.h"

#include <string.h>

/// The first text of a frame, in the encoding that its first byte names.
static const char* title_of(Metadata* metadata, Span data) {
  const uint64_t number = span_take_number(&data, 1, BIG);
  const Encoding encoding = number <= ENCODING_UTF_8 ? (Encoding)number : ENCODING_UTF_8;
  const bool is_swapped = encoding == ENCODING_UTF_16 && SPAN_HAS(data, 0, "\xFE\xFF");
  return metadata_text(metadata, data, is_swapped ? ENCODING_UTF_16_BE : encoding);
}

static void read_chapter(Metadata* metadata, Origin origin, Span rest) {
  span_take_until(&rest, 0); // The name that tables of contents know it by.
  const double start_s = (double)span_take_number(&rest, 4, BIG) / 1000.0;
  const double end_s = (double)span_take_number(&rest, 4, BIG) / 1000.0;
  span_take(&rest, 8); // Offsets in bytes.
  Marker marker = {.origin = origin,
                   .start_s = start_s,
                   .length_s = end_s > start_s ? end_s - start_s : 0.0,
                   .is_chapter = true,
                   .extra = rest};
  Span id = {0};
  Span data = {0};
  unsigned flags = 0;
  while (id3v2_take_frame(&rest, origin.scheme == SCHEME_ID3V24 ? 4 : 3, &id, &flags, &data)) {
    if (span_is(id, "TIT2") && flags == 0 && !marker.label) {
      marker.label = title_of(metadata, data);
    } else {
      metadata_add_traits(metadata, origin, HAS_MORE);
    }
  }
  metadata_add_marker(metadata, marker);
}

static unsigned traits_of(Span id) {
  static const struct {
    const char* start;
    unsigned traits;
  } kinds[] = {
      {"RVA", NEEDS_LEVEL},  {"XRVA", NEEDS_LEVEL}, {"RGAD", NEEDS_LEVEL}, {"SYLT", NEEDS_START},
      {"SYTC", NEEDS_START}, {"ETCO", NEEDS_START}, {"POSS", NEEDS_START}, {"MLLT", NEEDS_BYTES},
      {"ASPI", NEEDS_BYTES}, {"SEEK", NEEDS_BYTES}, {"AENC", NEEDS_BYTES}, {"TSIZ", NEEDS_BYTES},
  };
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    if (span_starts_with(id, kinds[i].start)) {
      return kinds[i].traits;
    }
  }
  return span_is(id, "CTOC") ? TRANSLATED | HOLDS_MARKERS : 0;
}

/// 2.3 has the year in one frame, and the day and month in another.
static void join_date(Metadata* metadata, size_t first) {
  Tag* year = NULL;
  Tag* day = NULL;
  for (size_t i = first; i < metadata->tag_count; ++i) {
    Tag* const tag = &metadata->tags[i];
    if (strspn(tag->value, "0123456789") == 4 && tag->value[4] == '\0') {
      year = strcmp(tag->name, "DATE") == 0 ? tag : year;
      day = strcmp(tag->name, "TDAT") == 0 ? tag : day;
    }
  }
  if (year && day) {
    year->value = metadata_format(metadata, "%s-%s-%.2s", year->value, day->value + 2, day->value);
    const Tag* const end = metadata->tags + --metadata->tag_count;
    memmove(day, day + 1, (size_t)(end - day) * sizeof(Tag));
  }
}

void id3v2_translate(Metadata* metadata, size_t first) {
  const size_t first_tag = metadata->tag_count;
  for (size_t i = first; i < metadata->block_count; ++i) {
    const Block block = metadata->blocks[i];
    const Origin origin = {block.scheme, i + 1};
    const unsigned traits = traits_of(block.id);
    metadata_add_traits(metadata, origin, traits);
    if (span_is(block.id, "CHAP")) {
      read_chapter(metadata, origin, block.data);
    } else if (traits == 0) {
      taglib_read_id3v2_frame(metadata, origin);
    }
  }
  join_date(metadata, first_tag);
}

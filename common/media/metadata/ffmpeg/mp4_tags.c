// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Walks the boxes down to moov/udta/meta/ilst, and reads its items.

#include "media/metadata/ffmpeg/mp4_tags.h"

#include "media/metadata/tag_names.h"
#include "media/metadata/taglib/shim.h"

#include <inttypes.h>

enum { BOX_HEADER_BYTES = 8, MAX_BOXES = 4096 };

/// The kinds of a value.
enum { IMPLICIT = 0, UTF_8 = 1, UTF_16 = 2, GIF = 12, SIGNED = 21, UNSIGNED = 22, BMP = 27 };

/// A part of the input.
typedef struct {
  uint64_t start;
  uint64_t end;
} Range;

/// Finds the contents of the next box of `type` in `rest`, and steps past it.
static bool find_box(const InputBytes* input, Range* rest, const char* type, Range* found) {
  for (int i = 0; i < MAX_BOXES && rest->start < rest->end; ++i) {
    uint8_t room[2 * BOX_HEADER_BYTES];
    const Span header = input_peek(input, rest->start, room, sizeof(room));
    // A size of 1 means that one of 64 bits follows, and 0 that the box runs to the end.
    const uint64_t stated = span_number(header, 0, 4, BIG);
    const uint64_t header_bytes = stated == 1 ? sizeof(room) : BOX_HEADER_BYTES;
    const uint64_t left = rest->end - rest->start;
    uint64_t size = stated == 1 ? span_number(header, BOX_HEADER_BYTES, 8, BIG) : stated;
    size = stated == 0 ? left : size;
    if (header.size < header_bytes || size < header_bytes || size > left) {
      return false;
    }
    *found = (Range){rest->start + header_bytes, rest->start + size};
    rest->start += size;
    if (span_starts_with(span_from(header, 4), type)) {
      return true;
    }
  }
  return false;
}

/// `path` is the types of boxes within each other, four letters each.
static bool descend(const InputBytes* input, Range range, const char* path, Range* found) {
  for (*found = range; *path; path += 4) {
    Range rest = *found;
    const char type[] = {path[0], path[1], path[2], path[3], '\0'};
    if (!find_box(input, &rest, type, found)) {
      return false;
    }
  }
  return true;
}

static bool has_handler(const InputBytes* input, Range parent, const char* kind) {
  Range handler = {0};
  uint8_t room[4];
  return descend(input, parent, "hdlr", &handler) &&
         span_is(input_peek(input, handler.start + 8, room, sizeof(room)), kind);
}

/// The first sound track counts its time in frames.
static void read_rate(Metadata* metadata, const InputBytes* input, Range movie) {
  Range track = {0};
  for (int i = 0; i < MAX_BOXES && find_box(input, &movie, "trak", &track); ++i) {
    Range media = {0};
    Range header = {0};
    if (descend(input, track, "mdia", &media) && has_handler(input, media, "soun") &&
        descend(input, media, "mdhd", &header)) {
      uint8_t room[24];
      const Span fields = input_peek(input, header.start, room, sizeof(room));
      const bool is_wide = span_number(fields, 0, 1, BIG) == 1;
      metadata->rate = (uint32_t)span_number(fields, is_wide ? 20 : 12, 4, BIG);
      return;
    }
  }
}

static bool take_box(Span* rest, Span* type, Span* contents) {
  const uint64_t size = span_number(*rest, 0, 4, BIG);
  if (size < BOX_HEADER_BYTES || size > rest->size) {
    return false;
  }
  *type = span_part(*rest, 4, 4);
  *contents = span_from(span_take(rest, size), BOX_HEADER_BYTES);
  return true;
}

/// The text of a value that is stored as a number, or NULL if it is none.
static const char* spell_number(Metadata* metadata, Span item, uint64_t kind, Span value) {
  if (span_is(item, "trkn") || span_is(item, "disk")) {
    const unsigned number = (unsigned)span_number(value, 2, 2, BIG);
    const unsigned total = (unsigned)span_number(value, 4, 2, BIG);
    return total > 0 ? metadata_format(metadata, "%u/%u", number, total)
                     : metadata_format(metadata, "%u", number);
  }
  if (span_is(item, "gnre")) {
    return taglib_genre(metadata, span_number(value, 0, 2, BIG) - 1);
  }
  const bool is_number = kind == SIGNED || kind == UNSIGNED || kind == IMPLICIT;
  return is_number && value.size <= 8 && !span_is(item, "----")
             ? metadata_format(metadata, "%" PRIu64, span_number(value, 0, value.size, BIG))
             : NULL;
}

static void add_cover(Metadata* metadata, uint64_t kind, Span data) {
  const char* mime = span_starts_with(data, "\x89PNG") ? "image/png" : "image/jpeg";
  if (kind == GIF || kind == BMP) {
    mime = kind == GIF ? "image/gif" : "image/bmp";
  }
  // They have no type, and players show the first as the cover.
  const uint32_t type = metadata->picture_count == 0 ? PICTURE_FRONT : PICTURE_OTHER;
  metadata_add_picture(metadata, (Picture){{SCHEME_FOREIGN, 0}, type, mime, "", {0}, data});
}

static void add_value(Metadata* metadata, Span item, const char* name, Span data) {
  const Origin origin = {SCHEME_FOREIGN, 0};
  const uint64_t kind = span_number(data, 1, 3, BIG);
  const Span value = span_from(data, 8);
  if (span_is(item, "covr")) {
    add_cover(metadata, kind, value);
  } else if (kind == UTF_8 || kind == UTF_16) {
    metadata_add_values(metadata, origin, name, value,
                        kind == UTF_8 ? ENCODING_UTF_8 : ENCODING_UTF_16_BE);
  } else {
    const char* const number = spell_number(metadata, item, kind, value);
    if (number) {
      metadata_add_tag(metadata, (Tag){origin, name, number, false});
    } else {
      metadata_leave_out(metadata, metadata_format(metadata, "the MP4 item %s", name));
    }
  }
}

/// An item of the type "----" has a name of its own. Many types begin with a copyright sign.
static void parse_item(Metadata* metadata, Span item, Span rest) {
  const Span letters = span_from(item, span_starts_with(item, "\xA9"));
  const char* name = tag_name_from(NAMING_MP4, metadata_text(metadata, letters, ENCODING_LATIN_1));
  Span type = {0};
  Span contents = {0};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && take_box(&rest, &type, &contents); ++i) {
    if (span_is(type, "name")) {
      name = tag_name_from(NAMING_FFMPEG,
                           metadata_text(metadata, span_from(contents, 4), ENCODING_UTF_8));
    } else if (span_is(type, "data")) {
      add_value(metadata, item, name, contents);
    }
  }
}

bool mp4_tags_read(Metadata* metadata, const InputBytes* input) {
  Range movie = {0};
  Range meta = {0};
  Range list = {0};
  if (!descend(input, (Range){0, input->size}, "moov", &movie) ||
      !descend(input, movie, "udtameta", &meta)) {
    return false;
  }
  meta.start += 4; // Its version.
  if (!has_handler(input, meta, "mdir") || !descend(input, meta, "ilst", &list)) {
    return false;
  }
  read_rate(metadata, input, movie);
  Span rest = {0};
  if (metadata_load(metadata, input, list.start, list.end - list.start, "the tags", &rest)) {
    Span item = {0};
    Span contents = {0};
    while (metadata->tag_count < METADATA_MAX_ITEMS && take_box(&rest, &item, &contents)) {
      parse_item(metadata, item, contents);
    }
    if (!span_is_zeros(rest)) {
      metadata_leave_out(metadata, "a part of the tags (damaged, or past the limit of 16384)");
    }
  }
  return true;
}

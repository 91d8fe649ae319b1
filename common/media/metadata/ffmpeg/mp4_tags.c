// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The item list of M4A and MP4. ffmpeg and TagLib each show only some of its items, and say nothing
// of the rest.

#include "media/metadata/ffmpeg/ffmpeg_tags.h"
#include "media/metadata/taglib/tags.h"

#include <inttypes.h>

enum { BOX_HEADER_BYTES = 8, MAX_BOXES = 4096 };

/// The kinds of a value.
enum { IMPLICIT = 0, UTF_8 = 1, UTF_16 = 2, GIF = 12, SIGNED = 21, UNSIGNED = 22, BMP = 27 };

/// Narrows a part of the input to the contents of its first box of `type`.
static bool enter_box(const InputBytes* input, uint64_t* start, uint64_t* end, const char* type) {
  for (int i = 0; i < MAX_BOXES && *start < *end; ++i) {
    uint8_t room[2 * BOX_HEADER_BYTES];
    const Span header = input_peek(input, *start, room, sizeof(room));
    // A size of 1 means that one of 64 bits follows, and 0 that the box runs to the end.
    const uint64_t stated = span_big(header, 0, 4);
    const uint64_t header_bytes = stated == 1 ? sizeof(room) : BOX_HEADER_BYTES;
    uint64_t size = stated == 1 ? span_number(header, BOX_HEADER_BYTES, 8, BIG) : stated;
    size = stated == 0 ? *end - *start : size;
    if (header.size < header_bytes || size < header_bytes || size > *end - *start) {
      return false;
    }
    if (span_matches(header, 4, type, 4)) {
      *end = *start + size;
      *start += header_bytes;
      return true;
    }
    *start += size;
  }
  return false;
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

/// The text of a value that is stored as a number, or "" if it is none.
static const char* spell_number(Metadata* metadata, Span item, uint64_t kind, Span value) {
  if (span_is(item, "trkn") || span_is(item, "disk")) {
    const unsigned number = (unsigned)span_number(value, 2, 2, BIG);
    const unsigned total = (unsigned)span_number(value, 4, 2, BIG);
    return total > 0 ? metadata_format(metadata, "%u/%u", number, total)
                     : metadata_format(metadata, "%u", number);
  }
  if (span_is(item, "gnre")) {
    return tag_genre(metadata, span_number(value, 0, 2, BIG) - 1);
  }
  const bool is_number = kind == SIGNED || kind == UNSIGNED || kind == IMPLICIT;
  return is_number && value.size <= 8 && !span_is(item, "----")
             ? metadata_format(metadata, "%" PRIu64, span_number(value, 0, value.size, BIG))
             : "";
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
  } else if (kind == UTF_8) {
    metadata_add_values(metadata, origin, name, value);
  } else {
    const char* const text = kind == UTF_16 ? metadata_utf16_text(metadata, value, BIG)
                                            : spell_number(metadata, item, kind, value);
    if (*text) {
      metadata_add_tag(metadata, (Tag){origin, name, text, false});
    } else {
      metadata_leave_out(metadata, metadata_format(metadata, "the MP4 item %s", name));
    }
  }
}

/// An item of the type "----" has a name of its own. Many types begin with a copyright sign.
static void parse_item(Metadata* metadata, Span item, Span rest) {
  const char* name = tag_name_from(metadata, NAMING_MP4, metadata_text(metadata, item));
  name += span_starts_with(span_of(name), "©") ? strlen("©") : 0;
  Span type = {0};
  Span contents = {0};
  for (size_t i = 0; i <= METADATA_MAX_ITEMS && take_box(&rest, &type, &contents); ++i) {
    if (span_is(type, "name")) {
      name = tag_name_from(metadata, NAMING_WORDS, metadata_text(metadata, span_from(contents, 4)));
    } else if (span_is(type, "data")) {
      add_value(metadata, item, name, contents);
    }
  }
}

bool mp4_tags_read(Metadata* metadata, const InputBytes* input) {
  uint64_t start = 0;
  uint64_t end = input->size;
  if (!enter_box(input, &start, &end, "moov") || !enter_box(input, &start, &end, "udta") ||
      !enter_box(input, &start, &end, "meta")) {
    return false;
  }
  start += 4; // Its version. Then comes the handler, which tells iTunes from QuickTime.
  uint8_t room[4];
  if (!span_is(input_peek(input, start + 16, room, sizeof(room)), "mdir") ||
      !enter_box(input, &start, &end, "ilst")) {
    return false;
  }
  Span rest = {0};
  if (metadata_load(metadata, input, start, end - start, "the tags", &rest)) {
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

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What the frames of ID3v2 mean.

#include "media/metadata/id3/id3v2.h"

#include "base/counts.h"
#include "media/metadata/id3/id3v1.h"
#include "media/metadata/tag_names.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Metadata* metadata;
  Origin origin;
  const char* id;
  Span rest;
  Encoding encoding;
} Frame;

static void take_encoding(Frame* frame) {
  const uint64_t number = span_take_number(&frame->rest, 1, BIG);
  frame->encoding = number <= ENCODING_UTF_8 ? (Encoding)number : ENCODING_UTF_8;
}

static const char* take_text(Frame* frame, Encoding encoding) {
  return metadata_text(frame->metadata, unicode_take_string(&frame->rest, encoding), encoding);
}

static void add_rest_as(Frame* frame, const char* name, Encoding encoding) {
  metadata_add_values(frame->metadata, frame->origin, name, frame->rest, encoding);
}

static void read_text(Frame* frame) {
  take_encoding(frame);
  add_rest_as(frame, tag_name_from(NAMING_ID3, frame->id), frame->encoding);
}

static void read_link(Frame* frame) {
  add_rest_as(frame, tag_name_from(NAMING_ID3, frame->id), ENCODING_LATIN_1);
}

static void read_named_text(Frame* frame) {
  take_encoding(frame);
  const char* const name = take_text(frame, frame->encoding);
  const bool is_like_an_id = strlen(name) == 4;
  const char* const common = is_like_an_id ? name : tag_name_from(NAMING_ID3, name);
  add_rest_as(frame, *name ? common : "COMMENT", frame->encoding);
}

static void read_named_link(Frame* frame) {
  take_encoding(frame);
  const char* const name = take_text(frame, frame->encoding);
  add_rest_as(frame, *name ? name : "URL", ENCODING_LATIN_1);
}

static void read_comment_or_lyrics(Frame* frame) {
  take_encoding(frame);
  span_take(&frame->rest, 3); // The language.
  const char* const name = take_text(frame, frame->encoding);
  const bool is_named = *name && strcmp(frame->id, "COMM") == 0;
  add_rest_as(frame, is_named ? name : tag_name_from(NAMING_ID3, frame->id), frame->encoding);
}

/// A genre of ID3v1 may stand as "17", "(17)" or "(17)Refinement".
static void read_genre(Frame* frame) {
  const size_t first = frame->metadata->tag_count;
  read_text(frame);
  for (size_t i = first; i < frame->metadata->tag_count; ++i) {
    Tag* const tag = &frame->metadata->tags[i];
    const bool has_bracket = tag->value[0] == '(';
    char* end = NULL;
    const char* const genre = id3v1_genre(strtoul(tag->value + has_bracket, &end, 10));
    if (genre && end > tag->value + has_bracket && strcmp(end, has_bracket ? ")" : "") == 0) {
      tag->value = genre;
    } else if (genre && has_bracket && end[0] == ')' && strcmp(end + 1, genre) == 0) {
      tag->value = end + 1;
    }
  }
}

/// Pairs of a role and a name.
static void read_credits(Frame* frame) {
  take_encoding(frame);
  for (size_t i = 0; frame->rest.size > 0 && i <= METADATA_MAX_ITEMS; ++i) {
    const char* const role = take_text(frame, frame->encoding);
    metadata_add_values(frame->metadata, frame->origin, *role ? role : "PERFORMER",
                        unicode_take_string(&frame->rest, frame->encoding), frame->encoding);
  }
}

static void read_identifier(Frame* frame) {
  if (span_is(span_take_until(&frame->rest, 0), "http://musicbrainz.org")) {
    add_rest_as(frame, "MUSICBRAINZ_TRACKID", ENCODING_LATIN_1);
  }
}

static void read_picture(Frame* frame) {
  take_encoding(frame);
  Picture picture = {.origin = frame->origin, .mime = take_text(frame, ENCODING_LATIN_1)};
  picture.type = (uint32_t)span_take_number(&frame->rest, 1, BIG);
  picture.description = take_text(frame, frame->encoding);
  picture.data = frame->rest;
  metadata_add_picture(frame->metadata, picture);
}

static void read_chapter(Frame* frame) {
  span_take_until(&frame->rest, 0); // The name that tables of contents know it by.
  const double start_s = (double)span_take_number(&frame->rest, 4, BIG) / 1000.0;
  const double end_s = (double)span_take_number(&frame->rest, 4, BIG) / 1000.0;
  span_take(&frame->rest, 8); // Offsets in bytes.
  Marker marker = {.origin = frame->origin,
                   .start_s = start_s,
                   .length_s = end_s > start_s ? end_s - start_s : 0.0,
                   .is_chapter = true,
                   .extra = frame->rest};

  const unsigned version = frame->origin.scheme == SCHEME_ID3V24 ? 4 : 3;
  Frame inner = {.metadata = frame->metadata};
  Span id = {0};
  unsigned flags = 0;
  while (id3v2_take_frame(&frame->rest, version, &id, &flags, &inner.rest)) {
    if (span_is(id, "TIT2") && flags == 0 && !marker.label) {
      take_encoding(&inner);
      marker.label = take_text(&inner, inner.encoding);
    } else {
      metadata_add_traits(frame->metadata, frame->origin, HAS_MORE);
    }
  }
  metadata_add_marker(frame->metadata, marker);
}

/// The first row whose id begins the frame's is taken.
static const struct {
  const char* id;
  void (*read)(Frame* frame);
  unsigned traits;
} kinds[] = {
    {"TXXX", read_named_text, 0},
    {"TCON", read_genre, 0},
    {"TIPL", read_credits, 0},
    {"TMCL", read_credits, 0},
    {"IPLS", read_credits, 0},
    {"TSIZ", NULL, NEEDS_BYTES},
    {"T", read_text, 0},
    {"GRP1", read_text, 0},
    {"MVNM", read_text, 0},
    {"MVIN", read_text, 0},
    {"WXXX", read_named_link, 0},
    {"W", read_link, 0},
    {"COMM", read_comment_or_lyrics, 0},
    {"USLT", read_comment_or_lyrics, 0},
    {"UFID", read_identifier, 0},
    {"APIC", read_picture, 0},
    {"CHAP", read_chapter, 0},
    {"CTOC", NULL, TRANSLATED | HOLDS_MARKERS},
    {"RVA", NULL, NEEDS_LEVEL},
    {"XRVA", NULL, NEEDS_LEVEL},
    {"RGAD", NULL, NEEDS_LEVEL},
    {"SYLT", NULL, NEEDS_START},
    {"SYTC", NULL, NEEDS_START},
    {"ETCO", NULL, NEEDS_START},
    {"POSS", NULL, NEEDS_START},
    {"MLLT", NULL, NEEDS_BYTES},
    {"ASPI", NULL, NEEDS_BYTES},
    {"SEEK", NULL, NEEDS_BYTES},
    {"AENC", NULL, NEEDS_BYTES},
};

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
    size_t k = 0;
    while (k < COUNT_OF(kinds) && !span_starts_with(block.id, kinds[k].id)) {
      ++k;
    }
    if (k < COUNT_OF(kinds)) {
      Frame frame = {.metadata = metadata,
                     .origin = {block.scheme, i + 1},
                     .id = metadata_text(metadata, block.id, ENCODING_LATIN_1),
                     .rest = block.data};
      metadata_add_traits(metadata, frame.origin, kinds[k].traits);
      if (kinds[k].read) {
        kinds[k].read(&frame);
      }
    }
  }
  join_date(metadata, first_tag);
}

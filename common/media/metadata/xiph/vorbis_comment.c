// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes Vorbis comments, with their pictures and chapters (wiki.xiph.org). TagLib's
// class for them would sort them, and drop without a word those that are empty or in Latin-1.

#include "base/counts.h"
#include "media/container/channel_order.h"
#include "media/metadata/model/marker_index.h"
#include "media/metadata/xiph/xiph.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define PICTURE_NAME "METADATA_BLOCK_PICTURE"

static Span take_counted(Span* rest) {
  return span_take(rest, span_take_number(rest, 4, LITTLE));
}

/// Reads "1:02:03.500".
static bool parse_clock(const char* text, double* seconds) {
  for (int i = 0; i < 3; ++i) {
    double field = 0.0;
    if (!number_scan(&text, &field) || field < 0.0 || *text++ != (i < 2 ? ':' : '\0')) {
      return false;
    }
    *seconds = 60.0 * *seconds + field;
  }
  return *seconds < 1e9;
}

/// CHAPTER001 is a time, and CHAPTER001NAME its label. Returns what follows the number, or NULL.
static const char* chapter_suffix(const char* name, uint32_t* number) {
  const size_t prefix = strlen("CHAPTER");
  if (strncasecmp(name, "CHAPTER", prefix) != 0 || name[prefix] < '0' || name[prefix] > '9') {
    return NULL;
  }
  char* suffix = NULL;
  *number = (uint32_t)strtoul(name + prefix, &suffix, 10);
  return suffix;
}

/// Turns the tags from `first` on that are chapters into markers, with a block for each.
static void find_chapters(Metadata* metadata, size_t first) {
  const size_t first_marker = metadata->marker_count;
  uint32_t number = 0;
  for (size_t i = first; i < metadata->tag_count; ++i) {
    const char* const suffix = chapter_suffix(metadata->tags[i].name, &number);
    Marker marker = {.origin = {SCHEME_VORBIS, 0}, .id = number, .is_chapter = true};
    if (suffix && !*suffix && parse_clock(metadata->tags[i].value, &marker.start_s)) {
      metadata_add_marker(metadata, marker);
    }
  }
  const MarkerIndex chapters = marker_index_new(metadata, first_marker);
  size_t kept = first;
  for (size_t i = first; i < metadata->tag_count; ++i) {
    const Tag tag = metadata->tags[i];
    const char* const suffix = chapter_suffix(tag.name, &number);
    Marker* const marker = suffix ? marker_index_find(chapters, number) : NULL;
    if (!marker) {
      metadata->tags[kept++] = tag;
      continue;
    }
    const bool is_label = strcasecmp(suffix, "NAME") == 0;
    const unsigned traits = HOLDS_MARKERS | (is_label || !*suffix ? TRANSLATED : 0U);
    marker->origin =
        metadata_add_block(metadata, (MetadataBlock){SCHEME_VORBIS, span_of(tag.name),
                                                     span_of(tag.value), tag.name, traits});
    marker->label = is_label ? tag.value : marker->label;
  }
  metadata->tag_count = kept;
}

static void parse_comment(Metadata* metadata, Span value) {
  if (metadata->channels > 2 && order_is_mask_comment(value)) {
    return; // The layout is a part of the audio, and each format names it in its own way.
  }
  const size_t size = value.size;
  const Span name = span_take_until(&value, '=');
  Tag tag = {.origin = {SCHEME_VORBIS, 0}, .name = metadata_text(metadata, name)};
  if (name.size == size) {
    metadata_add_values(metadata, tag.origin, "COMMENT", name);
  } else if (strcasecmp(tag.name, PICTURE_NAME) == 0) {
    flac_picture_parse(metadata, value, true);
  } else if (value.size > 0) {
    metadata_add_values(metadata, tag.origin, tag.name, value);
  } else {
    tag.value = "";
    metadata_add_tag(metadata, tag);
  }
}

void vorbis_comment_parse(Metadata* metadata, Span body) {
  const size_t first = metadata->tag_count;
  take_counted(&body); // The encoder's name.
  for (size_t count = at_most(span_take_number(&body, 4, LITTLE), METADATA_MAX_ITEMS + 1);
       count > 0; --count) {
    if (span_number(body, 0, 4, LITTLE) + 4 > body.size) {
      metadata_leave_out(metadata, "a damaged part of the comments");
      break;
    }
    parse_comment(metadata, take_counted(&body));
  }
  find_chapters(metadata, first);
}

typedef struct {
  Metadata* metadata;
  Buffer* out;
  size_t limit; ///< On the size of `out`.
  uint32_t count;
} Packer;

static bool is_valid_name(const char* name) {
  for (const char* c = name; *c; ++c) {
    if (*c < ' ' || *c > '}' || *c == '=') {
      return false;
    }
  }
  return *name && strcasecmp(name, PICTURE_NAME) != 0;
}

/// A name that a comment cannot have becomes a part of its value.
static void put_comment(Packer* packer, const char* name, bool is_valid, Span value) {
  Buffer* const out = packer->out;
  const size_t start = out->size;
  buffer_put_zeros(out, 4);
  buffer_put_text(out, is_valid ? "" : "COMMENT=");
  buffer_put_text(out, name);
  buffer_put_text(out, is_valid ? "=" : ": ");
  buffer_put(out, value);
  if (out->size > packer->limit) {
    out->size = start;
    metadata_leave_out(packer->metadata, name);
  } else {
    buffer_set_number(out, start, out->size - start - 4, 4, LITTLE);
    ++packer->count;
  }
}

static void put_chapter(Packer* packer, size_t index) {
  Metadata* const metadata = packer->metadata;
  const Marker marker = metadata->markers[index];
  const long long ms = llround(1000.0 * marker.start_s);
  const char* const clock = metadata_format(metadata, "%02lld:%02lld:%02lld.%03lld", ms / 3600000,
                                            ms / 60000 % 60, ms / 1000 % 60, ms % 1000);
  const char* const name = metadata_format(metadata, "CHAPTER%03zu", index);
  put_comment(packer, name, true, span_of(clock));
  if (*marker.label) {
    put_comment(packer, metadata_format(metadata, "%sNAME", name), true, span_of(marker.label));
  }
}

void vorbis_comment_pack(Metadata* metadata, size_t limit, Buffer* out) {
  Packer packer = {metadata, out, out->size + limit, 0};
  buffer_put_number(out, strlen("Oscillade"), 4, LITTLE);
  buffer_put_text(out, "Oscillade");
  const size_t count_offset = out->size;
  buffer_put_zeros(out, 4);
  for (size_t i = 0; i < metadata->tag_count; ++i) {
    const Tag tag = metadata->tags[i];
    const bool is_valid = tag.origin.scheme == SCHEME_VORBIS || is_valid_name(tag.name);
    put_comment(&packer, tag.name, is_valid, span_of(tag.value));
  }
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == SCHEME_VORBIS) {
      put_comment(&packer, metadata->blocks[i].name, true, metadata->blocks[i].data);
    }
  }
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    put_chapter(&packer, i);
  }
  // FLAC has blocks for pictures.
  for (size_t i = 0; metadata->container == CONTAINER_OGG && i < metadata->picture_count; ++i) {
    Buffer text = {0};
    flac_picture_pack(metadata, &metadata->pictures[i], true, &text);
    put_comment(&packer, PICTURE_NAME, true, buffer_span(&text));
    out->exhausted |= text.exhausted;
    buffer_free(&text);
  }
  buffer_set_number(out, count_offset, packer.count, 4, LITTLE);
}

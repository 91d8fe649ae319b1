// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Writes an ID3v2 tag: of version 2.3 if the input's frames are, and else of 2.4.

#include "media/metadata/id3/id3v2.h"

#include "base/counts.h"
#include "media/metadata/taglib/shim.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/// The padding lets a tag editor work without moving the audio.
enum { PADDING_BYTES = 256, MAX_TAG_BYTES = (1 << 28) - 1, MAX_LISTED_CHAPTERS = 255 };
enum { MAX_COUNT_DIGITS = 9 };

typedef struct {
  Metadata* metadata;
  Scheme scheme;
  Buffer* out;
} Packer;

static size_t begin_frame(Packer packer, Span id) {
  buffer_put(packer.out, id);
  buffer_put_zeros(packer.out, 6);
  return packer.out->size;
}

static void end_frame(Packer packer, size_t start) {
  const size_t size = packer.out->size - start;
  buffer_set_number(packer.out, start - 6,
                    packer.scheme == SCHEME_ID3V24 ? to_synchsafe(size) : size, 4, BIG);
}

static bool is_digits(const char* text) {
  const size_t count = strspn(text, "0123456789");
  return count > 0 && count <= MAX_COUNT_DIGITS && text[count] == '\0';
}

/// ID3 has "3/12" in one frame where Vorbis comments have two tags. A total that the number then
/// states is marked as copied.
static void join_total(Metadata* metadata, const char* name, const char* total_name) {
  Tag* number = NULL;
  Tag* total = NULL;
  for (size_t i = metadata->tag_count; i-- > 0;) {
    Tag* const tag = &metadata->tags[i];
    number = !tag->is_copied && strcasecmp(tag->name, name) == 0 ? tag : number;
    total = !tag->is_copied && strcasecmp(tag->name, total_name) == 0 ? tag : total;
  }
  if (number && total && is_digits(total->value)) {
    if (is_digits(number->value)) {
      number->value = metadata_format(metadata, "%s/%s", number->value, total->value);
    }
    const char* const slash = strchr(number->value, '/');
    total->is_copied = slash && strcmp(slash + 1, total->value) == 0;
  }
}

static void put_tags_and_pictures(Packer packer) {
  Metadata* const metadata = packer.metadata;
  join_total(metadata, "TRACKNUMBER", "TRACKTOTAL");
  join_total(metadata, "TRACKNUMBER", "TOTALTRACKS");
  join_total(metadata, "DISCNUMBER", "DISCTOTAL");
  join_total(metadata, "DISCNUMBER", "TOTALDISCS");
  join_total(metadata, "MOVEMENT", "MOVEMENTTOTAL");
  taglib_put_id3v2_frames(metadata, packer.scheme, packer.out);
}

static void put_time(Packer packer, double seconds) {
  buffer_put_number(packer.out, (uint64_t)fmin(round(1000.0 * seconds), UINT32_MAX), 4, BIG);
}

static void put_chapter(Packer packer, size_t index, double next_s) {
  const Marker marker = packer.metadata->markers[index];
  const size_t start = begin_frame(packer, span_of("CHAP"));
  buffer_put_string(packer.out, metadata_format(packer.metadata, "ch%zu", index));
  put_time(packer, marker.start_s);
  put_time(packer, marker.length_s > 0.0 ? marker.start_s + marker.length_s : next_s);
  buffer_put_number(packer.out, UINT64_MAX, 8, BIG); // No offsets in bytes.
  if (marker.origin.scheme == packer.scheme) {
    buffer_put(packer.out, marker.extra);
  } else if (*marker.label) {
    taglib_put_id3v2_title(packer.metadata, packer.scheme, marker.label, packer.out);
  }
  end_frame(packer, start);
}

static void put_chapters(Packer packer, double length_s) {
  enum { TOP_LEVEL_AND_ORDERED = 3 };
  Metadata* const metadata = packer.metadata;
  const size_t count = metadata->marker_count;
  const size_t listed = at_most(count, MAX_LISTED_CHAPTERS);
  const size_t start = begin_frame(packer, span_of("CTOC"));
  buffer_put_string(packer.out, "toc");
  buffer_put_number(packer.out, TOP_LEVEL_AND_ORDERED, 1, BIG);
  buffer_put_number(packer.out, listed, 1, BIG);
  for (size_t i = 0; i < listed; ++i) {
    buffer_put_string(packer.out, metadata_format(metadata, "ch%zu", i));
  }
  end_frame(packer, start);

  const double end_s = isfinite(length_s) ? length_s : metadata->markers[count - 1].start_s;
  for (size_t i = 0; i < count; ++i) {
    put_chapter(packer, i, i + 1 < count ? metadata->markers[i + 1].start_s : end_s);
  }
}

static Scheme choose_version(const Metadata* metadata) {
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == SCHEME_ID3V23) {
      return SCHEME_ID3V23;
    }
  }
  return SCHEME_ID3V24;
}

void id3v2_pack(Metadata* metadata, bool has_chapters, double length_s, Buffer* out) {
  const Packer packer = {metadata, choose_version(metadata), out};
  const size_t start = out->size;
  buffer_put_text(out, packer.scheme == SCHEME_ID3V24 ? "ID3\4" : "ID3\3");
  buffer_put_zeros(out, 6);
  const size_t body = out->size;

  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (metadata->blocks[i].scheme == packer.scheme) {
      const size_t frame = begin_frame(packer, metadata->blocks[i].id);
      buffer_put(out, metadata->blocks[i].data);
      end_frame(packer, frame);
    }
  }
  put_tags_and_pictures(packer);
  if (has_chapters && metadata->marker_count > 0) {
    put_chapters(packer, length_s);
  }

  if (out->size - body > MAX_TAG_BYTES - PADDING_BYTES) {
    metadata_leave_out(metadata, "tags of more than 256 MiB");
    out->size = start;
  } else if (out->size == body) {
    out->size = start;
  } else {
    // SoX loses its way after an AIFF chunk of odd size.
    buffer_put_zeros(out, PADDING_BYTES - (out->size - body) % 2);
    buffer_set_number(out, body - 4, to_synchsafe(out->size - body), 4, BIG);
  }
}

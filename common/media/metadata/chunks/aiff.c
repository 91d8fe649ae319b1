// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes AIFF's text chunks, COMT, MARK and INST.

#include "media/metadata/chunks/chunks.h"

#include "base/counts.h"
#include "media/metadata/model/marker_index.h"

#include <math.h>

enum { INSTRUMENT_BYTES = 20, LOOPS_OFFSET = 8, LOOP_BYTES = 6, LOOP_COUNT = 2, MAX_LABEL = 255 };
enum { PLAY_FORWARD = 1, PLAY_ALTERNATING = 2 };

/// Every key and velocity, and no gain.
static const uint64_t full_ranges = 0x007F017F0000;

static const char* const text_chunks[][2] = {
    {"NAME", "TITLE"}, {"AUTH", "ARTIST"}, {"(c) ", "COPYRIGHT"}, {"ANNO", "COMMENT"}};

static void read_comments(Metadata* metadata, Origin origin, Span rest) {
  for (uint64_t count = span_take_number(&rest, 2, BIG); count > 0 && rest.size > 0; --count) {
    span_take(&rest, 6); // When it was made, and a marker.
    const Span text = span_take(&rest, span_take_number(&rest, 2, BIG));
    span_take(&rest, text.size % 2);
    metadata_add_values(metadata, origin, "COMMENT", text);
  }
}

static void read_markers(Metadata* metadata, Origin origin, Span rest) {
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  for (uint64_t count = span_take_number(&rest, 2, BIG); count > 0 && rest.size > 6; --count) {
    Marker marker = {.origin = origin, .id = (uint32_t)span_take_number(&rest, 2, BIG)};
    marker.start_s = metadata_seconds(metadata, (double)span_take_number(&rest, 4, BIG));
    const Span label = span_take(&rest, span_take_number(&rest, 1, BIG));
    span_take(&rest, 1 - label.size % 2);
    marker.label = metadata_text(metadata, label);
    metadata_add_marker(metadata, marker);
  }
}

/// A loop's id is its place: 0 while the key is held, and 1 after.
static void read_instrument(Metadata* metadata, Origin origin, Span chunk, MarkerIndex markers) {
  const double cents = chunk.bytes[1] < 128 ? chunk.bytes[1] : chunk.bytes[1] - 256;
  metadata->sampler = (Sampler){origin, chunk, fmax(chunk.bytes[0] - cents / 100.0, 0.0)};
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  for (uint32_t i = 0; i < LOOP_COUNT; ++i) {
    Span fields = span_from(chunk, LOOPS_OFFSET + i * LOOP_BYTES);
    const uint64_t mode = span_take_number(&fields, 2, BIG);
    const Marker* const start = marker_index_find(markers, span_take_number(&fields, 2, BIG));
    const Marker* const end = marker_index_find(markers, span_take_number(&fields, 2, BIG));
    if (mode != 0 && start && end) {
      const uint32_t type = mode == PLAY_ALTERNATING ? LOOP_ALTERNATING : LOOP_FORWARD;
      metadata_add_loop(metadata, (Loop){i, type, start->start_s, end->start_s, 0});
    }
  }
  const uint64_t ranges = span_number(chunk, 2, 6, BIG);
  if ((ranges | 0x010000) != full_ranges && ranges != 0) {
    metadata_add_traits(metadata, origin, HAS_MORE);
  }
}

void aiff_translate(Metadata* metadata) {
  const size_t first_marker = metadata->marker_count;
  for (size_t i = 0; i < metadata->block_count; ++i) {
    const MetadataBlock block = metadata->blocks[i];
    const Origin origin = {SCHEME_AIFF, i + 1};
    if (block.scheme != SCHEME_AIFF) {
      continue;
    }
    for (size_t k = 0; k < COUNT_OF(text_chunks); ++k) {
      if (span_is(block.id, text_chunks[k][0])) {
        metadata_add_values(metadata, origin, text_chunks[k][1], block.data);
      }
    }
    if (span_is(block.id, "COMT")) {
      read_comments(metadata, origin, block.data);
    } else if (span_is(block.id, "MARK")) {
      read_markers(metadata, origin, block.data);
    }
  }
  const MetadataBlock* const instrument = metadata_find_block(metadata, SCHEME_AIFF, "INST");
  if (instrument && instrument->data.size >= INSTRUMENT_BYTES) {
    read_instrument(metadata, metadata_origin_of(metadata, instrument), instrument->data,
                    marker_index_new(metadata, first_marker));
  }
}

void aiff_pack_text(const Metadata* metadata, Buffer* out) {
  enum { MAX_TEXT_BYTES = 2000 }; // libsndfile refuses a file with much longer ones.
  for (size_t k = 0; k < COUNT_OF(text_chunks); ++k) {
    const Tag* const tag = metadata_find_tag(metadata, text_chunks[k][1]);
    if (tag && *tag->value) {
      chunk_put(out, CONTAINER_AIFF, span_of(text_chunks[k][0]),
                unicode_prefix(tag->value, MAX_TEXT_BYTES));
    }
  }
}

/// The id of a marker at that time, which is added if there is none.
static uint32_t marker_at(Metadata* metadata, double seconds, const char* label) {
  uint32_t highest = 0;
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    const Marker marker = metadata->markers[i];
    if (metadata_frames(metadata, marker.start_s) == metadata_frames(metadata, seconds)) {
      return marker.id;
    }
    highest = marker.id > highest ? marker.id : highest;
  }
  metadata_add_marker(metadata, (Marker){.id = highest + 1, .start_s = seconds, .label = label});
  return highest + 1;
}

static void put_instrument(Metadata* metadata, Buffer* out) {
  const Sampler sampler = metadata->sampler;
  const bool is_native = sampler.origin.scheme == SCHEME_AIFF;
  const size_t start = chunk_begin(out, CONTAINER_AIFF, span_of("INST"));
  if (is_native) {
    buffer_put(out, span_part(sampler.chunk, 0, LOOPS_OFFSET));
  } else {
    const double key = fmin(round(sampler.root_key), 127.0);
    buffer_put_number(out, (uint64_t)key, 1, BIG);
    buffer_put_number(out, (uint64_t)lround(100.0 * (key - sampler.root_key)), 1, BIG);
    buffer_put_number(out, full_ranges, 6, BIG);
  }
  buffer_put_zeros(out, INSTRUMENT_BYTES - LOOPS_OFFSET);
  for (size_t i = 0; i < metadata->loop_count; ++i) {
    const Loop loop = metadata->loops[i];
    if (i >= LOOP_COUNT || loop.type > LOOP_ALTERNATING) {
      metadata_leave_out(metadata, "backward loops, and loops after the second");
      continue;
    }
    const size_t offset = start + LOOPS_OFFSET + LOOP_BYTES * (is_native ? loop.id : i);
    buffer_set_number(out, offset, PLAY_FORWARD + loop.type, 2, BIG);
    buffer_set_number(out, offset + 2, marker_at(metadata, loop.start_s, "loop start"), 2, BIG);
    buffer_set_number(out, offset + 4, marker_at(metadata, loop.end_s, "loop end"), 2, BIG);
  }
  chunk_end(out, CONTAINER_AIFF, start);
}

static void put_markers(Metadata* metadata, Buffer* out) {
  const size_t start = chunk_begin(out, CONTAINER_AIFF, span_of("MARK"));
  buffer_put_number(out, metadata->marker_count, 2, BIG);
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    const Marker marker = metadata->markers[i];
    const Span label = unicode_prefix(marker.label, MAX_LABEL);
    if (!span_is(label, marker.label)) {
      metadata_leave_out(metadata, "the ends of long labels");
    }
    buffer_put_number(out, marker.id, 2, BIG);
    buffer_put_number(out, metadata_frames(metadata, marker.start_s), 4, BIG);
    buffer_put_number(out, label.size, 1, BIG);
    buffer_put(out, label);
    buffer_put_zeros(out, 1 - label.size % 2);
  }
  chunk_end(out, CONTAINER_AIFF, start);
}

void aiff_pack_markers(Metadata* metadata, Buffer* out) {
  // The loops come first, as they may add markers, but readers want the markers first.
  Buffer instrument = {0};
  if (metadata->sampler.chunk.size > 0) {
    put_instrument(metadata, &instrument);
  }
  if (metadata->marker_count > 0) {
    put_markers(metadata, out);
  }
  buffer_put(out, metadata_keep(metadata, &instrument));
}

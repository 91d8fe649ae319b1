// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes cue points, their labels, and sampler loops.

#include "media/metadata/chunks/chunks.h"

#include "media/metadata/model/marker_index.h"

#include <math.h>

enum { CUE_BYTES = 24, SAMPLER_BYTES = 36, LOOP_BYTES = 24, REGION_FIELD_BYTES = 12 };

static double seconds_at(const Metadata* metadata, Span span, size_t offset) {
  return metadata_seconds(metadata, (double)span_number(span, offset, 4, LITTLE));
}

static void read_cues(Metadata* metadata, Origin origin, Span rest) {
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  for (uint64_t count = span_take_number(&rest, 4, LITTLE); count > 0 && rest.size >= CUE_BYTES;
       --count) {
    const Span cue = span_take(&rest, CUE_BYTES);
    // Some programs fill in only the position in the order of play.
    const size_t field = span_number(cue, 20, 4, LITTLE) > 0 ? 20 : 4;
    metadata_add_marker(metadata, (Marker){.origin = origin,
                                           .id = (uint32_t)span_number(cue, 0, 4, LITTLE),
                                           .start_s = seconds_at(metadata, cue, field)});
  }
}

static void read_labels(Metadata* metadata, Origin origin, Span rest, MarkerIndex markers) {
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  Span id = {0};
  Span data = {0};
  for (size_t i = 0; riff_take_chunk(&rest, LITTLE, &id, &data); ++i) {
    if (i == 3 * (size_t)METADATA_MAX_ITEMS) {
      metadata_add_traits(metadata, origin, HAS_MORE);
      return;
    }
    Marker* const marker = marker_index_find(markers, span_take_number(&data, 4, LITTLE));
    if (marker && span_is(id, "labl")) {
      marker->label = metadata_text(metadata, data);
    } else if (marker && span_is(id, "note")) {
      marker->note = metadata_text(metadata, data);
    } else if (marker && span_is(id, "ltxt")) {
      marker->length_s = seconds_at(metadata, data, 0);
      marker->extra = span_from(data, 4);
    } else {
      metadata_add_traits(metadata, origin, HAS_MORE);
    }
  }
}

static void read_sampler(Metadata* metadata, Origin origin, Span chunk) {
  const double key = (double)span_number(chunk, 12, 4, LITTLE);
  const double fraction = 0x1p-32 * (double)span_number(chunk, 16, 4, LITTLE);
  metadata->sampler = (Sampler){origin, chunk, fmin(key, 127.0) + fraction};
  metadata_add_traits(metadata, origin, TRANSLATED | HOLDS_MARKERS);
  Span rest = span_from(chunk, SAMPLER_BYTES);
  for (uint64_t count = span_number(chunk, 28, 4, LITTLE); count > 0 && rest.size >= LOOP_BYTES;
       --count) {
    const Span loop = span_take(&rest, LOOP_BYTES);
    const double last_frame = (double)span_number(loop, 12, 4, LITTLE);
    metadata_add_loop(metadata, (Loop){.id = (uint32_t)span_number(loop, 0, 4, LITTLE),
                                       .type = (uint32_t)span_number(loop, 4, 4, LITTLE),
                                       .start_s = seconds_at(metadata, loop, 8),
                                       .end_s = metadata_seconds(metadata, last_frame + 1.0),
                                       .play_count = (uint32_t)span_number(loop, 20, 4, LITTLE)});
  }
}

static bool is_chunk(const MetadataBlock* block, const char* id) {
  return block->scheme == SCHEME_RIFF && span_is(block->id, id);
}

void riff_markers_translate(Metadata* metadata) {
  const size_t first_marker = metadata->marker_count;
  for (size_t i = 0; i < metadata->block_count; ++i) {
    const MetadataBlock* const block = &metadata->blocks[i];
    if (is_chunk(block, "cue ")) {
      read_cues(metadata, metadata_origin_of(metadata, block), block->data);
    } else if (is_chunk(block, "smpl") && block->data.size >= SAMPLER_BYTES &&
               metadata->sampler.chunk.size == 0) {
      read_sampler(metadata, metadata_origin_of(metadata, block), block->data);
    }
  }
  // The labels come second, as they may stand before their cues.
  const MarkerIndex markers = marker_index_new(metadata, first_marker);
  for (size_t i = 0; i < metadata->block_count; ++i) {
    MetadataBlock* const block = &metadata->blocks[i];
    if (is_chunk(block, "LIST") && span_starts_with(block->data, "adtl")) {
      block->name = "the adtl list";
      read_labels(metadata, metadata_origin_of(metadata, block), span_from(block->data, 4),
                  markers);
    }
  }
}

static void put_32(Buffer* out, uint64_t number) {
  buffer_put_number(out, number, 4, LITTLE);
}

static void put_cues(const Metadata* metadata, Buffer* out) {
  const size_t start = chunk_begin(out, CONTAINER_WAV, span_of("cue "));
  put_32(out, metadata->marker_count);
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    const uint64_t frame = metadata_frames(metadata, metadata->markers[i].start_s);
    put_32(out, metadata->markers[i].id);
    put_32(out, frame);
    buffer_put_text(out, "data");
    buffer_put_zeros(out, 8);
    put_32(out, frame);
  }
  chunk_end(out, CONTAINER_WAV, start);
}

static void put_text(Buffer* out, const char* id, uint32_t marker_id, const char* text) {
  if (*text) {
    const size_t start = chunk_begin(out, CONTAINER_WAV, span_of(id));
    put_32(out, marker_id);
    buffer_put_string(out, text);
    chunk_end(out, CONTAINER_WAV, start);
  }
}

static void put_region(const Metadata* metadata, Marker marker, Buffer* out) {
  const bool is_native = marker.origin.scheme == SCHEME_RIFF && marker.extra.size > 0;
  if (is_native || marker.length_s > 0.0) {
    const size_t start = chunk_begin(out, CONTAINER_WAV, span_of("ltxt"));
    put_32(out, marker.id);
    put_32(out, metadata_frames(metadata, marker.length_s));
    buffer_put(out, is_native ? marker.extra : span_of("rgn "));
    buffer_put_zeros(out, is_native ? 0 : REGION_FIELD_BYTES - 4);
    chunk_end(out, CONTAINER_WAV, start);
  }
}

static void put_labels(const Metadata* metadata, Buffer* out) {
  const size_t before = out->size;
  const size_t start = chunk_begin(out, CONTAINER_WAV, span_of("LIST"));
  buffer_put_text(out, "adtl");
  for (size_t i = 0; i < metadata->marker_count; ++i) {
    const Marker marker = metadata->markers[i];
    put_text(out, "labl", marker.id, marker.label);
    put_text(out, "note", marker.id, marker.note);
    put_region(metadata, marker, out);
  }
  chunk_end(out, CONTAINER_WAV, start);
  out->size = out->size > start + 4 ? out->size : before;
}

static void put_sampler(const Metadata* metadata, Buffer* out) {
  const Sampler sampler = metadata->sampler;
  const Span native = sampler.origin.scheme == SCHEME_RIFF ? sampler.chunk : span_of("");
  const Span own_data =
      span_from(native, SAMPLER_BYTES + LOOP_BYTES * span_number(native, 28, 4, LITTLE));
  const size_t start = chunk_begin(out, CONTAINER_WAV, span_of("smpl"));
  buffer_put_number(out, span_number(native, 0, 8, LITTLE), 8, LITTLE); // The maker and product.
  put_32(out, (uint64_t)round(1e9 / metadata->rate));
  put_32(out, (uint64_t)sampler.root_key);
  put_32(out, (uint64_t)(0x1p32 * fmod(sampler.root_key, 1.0)));
  buffer_put_number(out, span_number(native, 20, 8, LITTLE), 8, LITTLE); // The SMPTE offset.
  put_32(out, metadata->loop_count);
  put_32(out, own_data.size);
  for (size_t i = 0; i < metadata->loop_count; ++i) {
    const Loop loop = metadata->loops[i];
    put_32(out, loop.id);
    put_32(out, loop.type);
    put_32(out, metadata_frames(metadata, loop.start_s));
    put_32(out, metadata_frames(metadata, loop.end_s) - 1);
    put_32(out, 0); // A fraction of a frame.
    put_32(out, loop.play_count);
  }
  buffer_put(out, own_data);
  chunk_end(out, CONTAINER_WAV, start);
}

void riff_markers_pack(Metadata* metadata, Buffer* out) {
  if (metadata->marker_count > 0) {
    put_cues(metadata, out);
    put_labels(metadata, out);
  }
  if (metadata->sampler.chunk.size > 0) {
    put_sampler(metadata, out);
  }
}

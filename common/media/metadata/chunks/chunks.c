// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Gives each chunk to its parser, or keeps it whole.

#include "media/metadata/chunks/chunks.h"

#include "base/counts.h"

static const struct {
  const char* id;
  unsigned traits;
} known_chunks[] = {
    {"PEAK", NEEDS_LEVEL | NEEDS_RATE},
    {"peak", NEEDS_LEVEL | NEEDS_RATE},
    {"levl", NEEDS_LEVEL | NEEDS_RATE},
    {"ovvw", NEEDS_LEVEL | NEEDS_RATE},
    {"ovwf", NEEDS_LEVEL | NEEDS_RATE},
    {"MD5 ", NEEDS_BYTES},
    {"mext", NEEDS_BYTES},
    {"hash", NEEDS_BYTES},
    {"chan", NEEDS_CHANNELS},
    {"CHAN", NEEDS_CHANNELS},
    {"chna", NEEDS_CHANNELS},
    {"plst", NEEDS_START | NEEDS_RATE},
    {"regn", NEEDS_START | NEEDS_RATE},
    {"strc", NEEDS_START | NEEDS_RATE},
    {"trns", NEEDS_START | NEEDS_RATE},
};

static void keep_chunk(Metadata* metadata, MetadataBlock block) {
  for (size_t i = 0; i < COUNT_OF(known_chunks); ++i) {
    block.traits |= span_starts_with(block.id, known_chunks[i].id) ? known_chunks[i].traits : 0;
  }
  if (block.scheme == SCHEME_W64 && span_starts_with(block.id, "bext")) {
    block.scheme = SCHEME_RIFF;
    block.id.size = 4;
  } else if (block.scheme == SCHEME_W64 &&
             (span_starts_with(block.id, "\x56\x62\xF7\xAB") ||
              span_starts_with(block.id, "cue ") || span_starts_with(block.id, "smpl"))) {
    block.name = "the markers of W64";
    block.traits = NEEDS_START | NEEDS_RATE;
  }
  metadata_add_block(metadata, block);
}

static void take_chunk(Metadata* metadata, const InputBytes* input, Scheme scheme,
                       const ChunkLocation* chunk) {
  const ChunkLayout layout = chunk_layouts[input->chunks->style];
  const Span id = {(const uint8_t*)chunk->id, layout.id_bytes};
  MetadataBlock block = {.scheme = scheme, .id = metadata_copy(metadata, id)};
  block.name = chunk_id_is_printable(chunk->id)
                   ? metadata_format(metadata, "the %.*s chunk", id.bytes[3] == ' ' ? 3 : 4,
                                     (const char*)id.bytes)
                   : "a chunk of W64";
  if (!metadata_load(metadata, input, (uint64_t)chunk->body, (uint64_t)chunk->size, block.name,
                     &block.data) ||
      block.id.size != id.size) {
    return;
  }
  if (span_starts_with(id, "id3 ") || span_starts_with(id, "ID3 ") || span_is(id, "ID32")) {
    id3v2_parse(metadata, block.data);
  } else if ((span_is(id, "LIST") || span_starts_with(id, "list")) &&
             span_starts_with(block.data, "INFO")) {
    riff_info_parse(metadata, span_from(block.data, 4), layout.order);
  } else if (span_equals(id, w64_summary_id)) {
    w64_summary_parse(metadata, block.data);
  } else if (span_is(id, "info") && scheme == SCHEME_CAF) {
    caf_info_parse(metadata, block.data);
  } else {
    keep_chunk(metadata, block);
  }
}

static void translate(Metadata* metadata) {
  if (metadata->container == CONTAINER_AIFF) {
    aiff_translate(metadata);
  } else if (metadata->container == CONTAINER_CAF) {
    caf_translate(metadata);
  } else {
    riff_markers_translate(metadata);
    broadcast_translate(metadata);
  }
}

uint64_t chunks_read(Metadata* metadata, const InputBytes* input) {
  static const Scheme schemes[] = {[CONTAINER_WAV] = SCHEME_RIFF,
                                   [CONTAINER_W64] = SCHEME_W64,
                                   [CONTAINER_AIFF] = SCHEME_AIFF,
                                   [CONTAINER_CAF] = SCHEME_CAF};
  const ChunkList* const list = input->chunks;
  const bool is_rifx = metadata->container == CONTAINER_WAV && list->style == CHUNKS_IFF;
  const ChunkLocation* const locations = (const void*)list->locations.bytes;
  const size_t count = list->locations.size / sizeof(*locations);
  metadata->arena.exhausted |= list->locations.exhausted;
  for (size_t i = 0; i < at_most(count, MAX_LISTED_CHUNKS); ++i) {
    take_chunk(metadata, input, is_rifx ? SCHEME_FOREIGN : schemes[metadata->container],
               &locations[i]);
  }
  if (count > MAX_LISTED_CHUNKS) {
    metadata_pass_limit(metadata, "chunks past the limit of 16384");
  }
  if (list->fault) {
    metadata_leave_out(metadata, list->fault);
  }
  translate(metadata);
  return (uint64_t)list->end;
}

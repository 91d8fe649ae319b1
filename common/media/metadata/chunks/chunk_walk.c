// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Steps from chunk to chunk, past false sizes and missing padding.

#include "media/metadata/chunks/chunk_walk.h"

#include "base/counts.h"
#include "media/container/chunk.h"
#include "media/metadata/chunks/aiff.h"
#include "media/metadata/chunks/broadcast.h"
#include "media/metadata/chunks/caf.h"
#include "media/metadata/chunks/riff_info.h"
#include "media/metadata/chunks/riff_markers.h"
#include "media/metadata/id3/id3v1.h"
#include "media/metadata/id3/id3v2.h"

#include <math.h>

typedef struct {
  Metadata* metadata;
  const InputBytes* input;
  ChunkLayout layout;
  Scheme scheme;
  uint64_t form_end;   ///< Where the file says that it ends.
  uint64_t data_bytes; ///< As RF64 has it, apart from the chunk.
} Walk;

/// The audio, its coding and padding, all of which the writer makes anew.
static const char structural_ids[] = "dataSSNDfactFVERpaktkukiJUNKjunkJUNQPAD pad FLLRfilrfree";

/// What begins another file, joined to this one, or a tag that is no chunk.
static const char foreign_ids[] = "RIFFRIFXRF64BW64FORMriffcafffLaCOggSAPETLYRI";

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

static bool is_printable(Span id) {
  size_t count = 0;
  while (count < id.size && id.bytes[count] >= ' ' && id.bytes[count] <= '~') {
    ++count;
  }
  return count == 4;
}

/// `list` has four letters for each.
static bool is_among(Span id, const char* list) {
  for (Span rest = span_of(list); rest.size > 0;) {
    if (span_equals(span_take(&rest, 4), span_part(id, 0, 4))) {
      return true;
    }
  }
  return false;
}

/// Returns whether it is a chunk that describes the audio.
static bool take_format(Walk* walk, Span id, Span data) {
  Metadata* const metadata = walk->metadata;
  const ByteOrder order = walk->layout.order;
  double rate = 0.0;
  if (span_starts_with(id, "fmt ")) {
    metadata->channels = (uint32_t)span_number(data, 2, 2, order);
    rate = (double)span_number(data, 4, 4, order);
  } else if (span_is(id, "COMM") && walk->scheme == SCHEME_AIFF) {
    metadata->channels = (uint32_t)span_number(data, 0, 2, BIG);
    rate = ldexp((double)span_number(data, 10, 8, BIG),
                 (int)span_number(data, 8, 2, BIG) - AIFF_EXPONENT_BIAS - 63);
  } else if (span_is(id, "desc") && walk->scheme == SCHEME_CAF) {
    metadata->channels = (uint32_t)span_number(data, 24, 4, BIG);
    rate = span_double(data, 0, BIG);
  } else if (span_is(id, "ds64")) {
    walk->form_end = span_number(data, 0, 8, LITTLE) + 8;
    walk->data_bytes = span_number(data, 8, 8, LITTLE);
    return true;
  } else {
    return false;
  }
  metadata->rate = rate >= 1.0 && rate <= UINT32_MAX ? (uint32_t)round(rate) : 0;
  return true;
}

static void keep_chunk(const Walk* walk, Block block) {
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
  metadata_add_block(walk->metadata, block);
}

static void take_chunk(Walk* walk, Span id, uint64_t offset, uint64_t size) {
  Metadata* const metadata = walk->metadata;
  Buffer id_copy = {0};
  buffer_put(&id_copy, id);
  Block block = {.scheme = walk->scheme, .id = metadata_keep(metadata, &id_copy)};
  block.name = is_printable(span_part(id, 0, 4))
                   ? metadata_format(metadata, "the %.*s chunk", id.bytes[3] == ' ' ? 3 : 4,
                                     (const char*)id.bytes)
                   : "a chunk of W64";
  if (!metadata_load(metadata, walk->input, offset, size, block.name, &block.data) ||
      block.id.size != id.size || take_format(walk, id, block.data)) {
    return;
  }
  if (span_starts_with(id, "id3 ") || span_starts_with(id, "ID3 ") || span_is(id, "ID32")) {
    id3v2_parse(metadata, block.data);
  } else if ((span_is(id, "LIST") || span_starts_with(id, "list")) &&
             span_starts_with(block.data, "INFO")) {
    riff_info_parse(metadata, span_from(block.data, 4), walk->layout.order);
  } else if (span_equals(id, w64_summary_id)) {
    w64_summary_parse(metadata, block.data);
  } else if (span_is(id, "info") && walk->scheme == SCHEME_CAF) {
    caf_info_parse(metadata, block.data);
  } else {
    keep_chunk(walk, block);
  }
}

static bool has_id_at(const Walk* walk, uint64_t offset) {
  uint8_t room[4];
  return is_printable(input_peek(walk->input, offset, room, sizeof(room)));
}

/// Takes the chunk at `*offset` and steps over it. Returns false where the chunks end.
static bool step(Walk* walk, uint64_t* offset) {
  const ChunkLayout layout = walk->layout;
  const size_t header_bytes = layout.id_bytes + layout.size_bytes;
  uint8_t room[CHUNK_MAX_HEADER_BYTES];
  const Span header = input_peek(walk->input, *offset, room, header_bytes);
  const Span id = span_part(header, 0, layout.id_bytes);
  const uint64_t left = walk->input->size - *offset;
  if (header.size < header_bytes) {
    if (walk->input->size != INPUT_SIZE_UNKNOWN && left >= header_bytes) {
      metadata_leave_out(walk->metadata, "what follows the audio");
    }
    return false;
  }
  uint64_t size = span_number(header, id.size, layout.size_bytes, layout.order);
  const bool is_audio = span_starts_with(id, "data") || span_is(id, "SSND");
  size = is_audio && size == UINT32_MAX ? walk->data_bytes : size - layout.counted_bytes;

  // Programs append chunks and leave the file's own size as it was, so that does not end the walk.
  const bool is_inside = *offset < walk->form_end;
  const bool is_id3v1 = span_starts_with(id, "TAG") && (!is_inside || left == ID3V1_BYTES);
  if (is_among(id, foreign_ids) || is_id3v1 || (span_starts_with(id, "ID3") && !is_printable(id))) {
    return false;
  }
  const bool is_structural = is_among(id, structural_ids);
  const bool is_whole = size <= left - header_bytes && size < INT64_MAX &&
                        (is_inside || is_structural || size <= METADATA_MAX_BYTES);
  if (!is_whole || (layout.id_bytes != W64_ID_BYTES && !is_printable(id))) {
    if (is_inside && !is_structural && !span_is_zeros(id)) {
      metadata_leave_out(walk->metadata, "a damaged chunk, and all after it");
    }
    return false;
  }
  if (!is_structural) {
    take_chunk(walk, id, *offset + header_bytes, size);
  }
  *offset += header_bytes + size;
  const size_t padding = chunk_padding(walk->metadata->container, size);
  const bool lacks_padding = padding == 1 && layout.id_bytes == 4 && has_id_at(walk, *offset) &&
                             !has_id_at(walk, *offset + 1);
  *offset += lacks_padding ? 0 : at_most(walk->input->size - *offset, padding);
  return true;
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

uint64_t chunk_walk(Metadata* metadata, const InputBytes* input, uint64_t offset, Span signature) {
  static const struct {
    Scheme scheme;
    size_t header_bytes;
  } forms[] = {[CONTAINER_WAV] = {SCHEME_RIFF, 12},
               [CONTAINER_W64] = {SCHEME_W64, 40},
               [CONTAINER_AIFF] = {SCHEME_AIFF, 12},
               [CONTAINER_CAF] = {SCHEME_CAF, 8}};
  const Container container = metadata->container;
  Walk walk = {metadata,   input,     chunk_layout(container), forms[container].scheme,
               UINT64_MAX, UINT64_MAX};
  if (span_starts_with(signature, "RIFX")) {
    walk.layout.order = BIG;
    walk.scheme = SCHEME_FOREIGN;
  }
  if (container != CONTAINER_CAF) {
    walk.form_end = offset + span_number(signature, walk.layout.id_bytes, walk.layout.size_bytes,
                                         walk.layout.order);
  }
  offset += at_most(signature.size, forms[container].header_bytes);
  size_t count = 0;
  while (count < METADATA_MAX_ITEMS && step(&walk, &offset)) {
    ++count;
  }
  if (count == METADATA_MAX_ITEMS) {
    metadata_pass_limit(metadata, "chunks past the limit of 16384");
  }
  translate(metadata);
  return offset;
}

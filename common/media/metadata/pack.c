// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What each container has a place for, and the order in which that is written.

#include "media/metadata/pack.h"

#include "media/metadata/adapt.h"
#include "media/metadata/chunks/chunks.h"
#include "media/metadata/xiph/xiph.h"

#include <stdlib.h>

enum { TAGS = 1, PICTURES = 2, MARKERS = 4, REGIONS = 8, NOTES = 16, LOOPS = 32 };

/// libsndfile opens no CAF file with much more than this before its audio.
enum { MAX_CAF_HEAD_BYTES = 40000 };

static const unsigned capabilities[] = {
    [CONTAINER_NONE] = 0,
    [CONTAINER_WAV] = TAGS | PICTURES | MARKERS | REGIONS | NOTES | LOOPS,
    [CONTAINER_W64] = TAGS,
    [CONTAINER_AIFF] = TAGS | PICTURES | MARKERS | LOOPS,
    [CONTAINER_CAF] = TAGS | MARKERS,
    [CONTAINER_FLAC] = TAGS | PICTURES | MARKERS,
    [CONTAINER_OGG] = TAGS | PICTURES | MARKERS,
    [CONTAINER_MP3] = TAGS | PICTURES | MARKERS | REGIONS,
    [CONTAINER_AU] = 0,
};

static void require(Metadata* output, unsigned capability, bool is_needed, const char* name) {
  if (is_needed && !(capabilities[output->container] & capability)) {
    metadata_leave_out(output, name);
  }
}

static void name_what_has_no_place(Metadata* output) {
  for (size_t i = 0; i < output->tag_count; ++i) {
    require(output, TAGS, true, output->tags[i].name);
  }
  require(output, PICTURES, output->picture_count > 0, "the cover art");
  for (size_t i = 0; i < output->marker_count; ++i) {
    const Marker marker = output->markers[i];
    require(output, MARKERS, true, marker.is_chapter ? "the chapters" : "the markers");
    require(output, REGIONS, marker.length_s > 0.0 && !marker.is_chapter, "the lengths of regions");
    require(output, NOTES, *marker.note, "the notes of markers");
  }
  require(output, LOOPS, output->sampler.chunk.size > 0,
          output->loop_count > 0 ? "the loops and root key" : "the root key");
}

/// SoX loses its way after an AIFF chunk of odd size that it does not know, so those go in the
/// tail.
static void put_chunks(const Metadata* output, Scheme scheme, bool is_tail, Buffer* out) {
  for (size_t i = 0; i < output->block_count; ++i) {
    const MetadataBlock block = output->blocks[i];
    const bool is_awkward =
        scheme == SCHEME_AIFF && block.data.size % 2 == 1 && !(block.traits & TRANSLATED);
    if (block.scheme == scheme && is_awkward == is_tail) {
      chunk_put(out, output->container, block.id, block.data);
    }
  }
}

static void put_id3_chunk(Metadata* output, const char* id, Buffer* out) {
  const size_t before = out->size;
  const size_t start = chunk_begin(out, output->container, span_of(id));
  id3v2_pack(output, 0.0, out);
  chunk_end(out, output->container, start);
  out->size = out->size > start ? out->size : before;
}

/// WAV and AIFF have few tags of their own, which some programs read, and ID3, which others do. A
/// file of another kind gives its tags to both; one of the same kind keeps them where they were.
static void put_head(Metadata* output, bool is_own_kind, double length_s, Buffer* out) {
  switch (output->container) {
  case CONTAINER_WAV:
    put_chunks(output, SCHEME_RIFF, false, out);
    riff_markers_pack(output, out);
    riff_info_pack(output, !is_own_kind, out);
    put_id3_chunk(output, "id3 ", out);
    break;
  case CONTAINER_W64:
    put_chunks(output, SCHEME_RIFF, false, out);
    put_chunks(output, SCHEME_W64, false, out);
    w64_summary_pack(output, out);
    break;
  case CONTAINER_AIFF:
    put_chunks(output, SCHEME_AIFF, false, out);
    if (!is_own_kind) {
      aiff_pack_text(output, out);
    }
    aiff_pack_markers(output, out);
    put_id3_chunk(output, "ID3 ", out);
    break;
  case CONTAINER_CAF:
    put_chunks(output, SCHEME_CAF, false, out);
    caf_pack(output, out);
    break;
  case CONTAINER_FLAC:
    flac_blocks_pack(output, out);
    break;
  case CONTAINER_OGG:
    vorbis_comment_pack(output, INT32_MAX / 2, out);
    break;
  case CONTAINER_MP3:
    id3v2_pack(output, length_s, out);
    break;
  case CONTAINER_NONE:
  case CONTAINER_AU:
    break;
  }
}

bool metadata_pack(PackedMetadata* packed, const Metadata* input, const Destination* to,
                   Error* error) {
  static const Metadata none = {0};
  *packed = (PackedMetadata){.input = input ? input : &none, .output = calloc(1, sizeof(Metadata))};
  Metadata* const output = packed->output;
  if (!output) {
    return error_no_memory(error);
  }
  metadata_adapt(output, packed->input, to);
  name_what_has_no_place(output);
  Buffer bytes = {0};
  put_head(output, packed->input->container == to->container, to->length_s, &bytes);
  packed->head = metadata_keep(output, &bytes);
  put_chunks(output, SCHEME_AIFF, true, &bytes);
  trailers_pack(output, &bytes);
  packed->tail = metadata_keep(output, &bytes);
  if (to->container == CONTAINER_CAF && packed->head.size > MAX_CAF_HEAD_BYTES) {
    packed->tail = packed->head;
    packed->head = span_of("");
  }
  return !output->arena.exhausted || error_no_memory(error);
}

static void print_names(const Names* names, const char* file_name, const char* fate) {
  enum { LINE_BYTES = 800 };
  for (Span rest = buffer_span(&names->text); rest.size > 0;) {
    Buffer line = {0};
    while (rest.size > 0 && line.size < LINE_BYTES) {
      buffer_put_text(&line, line.size > 0 ? ", " : "");
      buffer_put(&line, span_take_until(&rest, 0));
    }
    message_print("%s: %s: %.*s", file_name, fate, (int)line.size,
                  line.size > 0 ? (const char*)line.bytes : "");
    buffer_free(&line);
  }
}

void metadata_print_losses(const PackedMetadata* packed, const char* file_name) {
  print_names(&packed->input->left_out, file_name, "not copied from the input");
  print_names(&packed->output->left_out, file_name, "not copied, for want of a place");
  print_names(&packed->output->outdated, file_name, "dropped, as the audio has changed");
}

void metadata_free_packed(PackedMetadata* packed) {
  metadata_free(packed->output);
  *packed = (PackedMetadata){0};
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Finds what kind of file an input is, and calls its parsers.

#include "media/metadata/metadata.h"

#include "media/container/signature.h"
#include "media/metadata/chunks/chunks.h"
#include "media/metadata/ffmpeg/ffmpeg_tags.h"
#include "media/metadata/xiph/xiph.h"

#include <stdlib.h>

enum { MAX_ID3_TAGS = 8, AU_HEADER_BYTES = 24, MPEG_SYNC = 0x7FF, LAYER = 6 };

/// Programs put ID3v2 before and after files of any kind. Returns where the tags end.
static uint64_t read_id3_tags(Metadata* metadata, const InputBytes* input, uint64_t offset) {
  for (int i = 0; i < MAX_ID3_TAGS; ++i) {
    uint8_t room[ID3V2_HEADER_BYTES];
    const uint64_t size = id3v2_size(input_peek(input, offset, room, sizeof(room)));
    Span tag = {0};
    if (size == 0) {
      break;
    }
    if (metadata_load(metadata, input, offset, size, "the ID3 tag", &tag)) {
      id3v2_parse(metadata, tag);
    }
    offset += size;
  }
  return offset;
}

static void read_au_annotation(Metadata* metadata, const InputBytes* input, Span header) {
  const uint64_t end = span_number(header, 4, 4, BIG);
  Span text = {0};
  if (end > AU_HEADER_BYTES && metadata_load(metadata, input, AU_HEADER_BYTES,
                                             end - AU_HEADER_BYTES, "the annotation", &text)) {
    metadata_add_values(metadata, (Origin){SCHEME_FOREIGN, 0}, "COMMENT", text);
  }
}

static void read_all(Metadata* metadata, const InputBytes* input) {
  metadata->rate = input->rate;
  metadata->channels = input->channels;
  uint64_t offset = read_id3_tags(metadata, input, input->start);
  uint8_t room[SIGNATURE_BYTES];
  const Span signature = input_peek(input, offset, room, sizeof(room));
  const Container container = signature_container(signature);
  if (container >= CONTAINER_WAV && container <= CONTAINER_CAF && input->chunks) {
    metadata->container = container;
    offset = read_id3_tags(metadata, input, chunks_read(metadata, input));
  } else if (span_starts_with(signature, "fLaC")) {
    metadata->container = CONTAINER_FLAC;
    flac_blocks_read(metadata, input, offset + 4);
  } else if (span_starts_with(signature, "OggS")) {
    metadata->container = CONTAINER_OGG;
    ogg_headers_read(metadata, input, offset);
  } else if (span_starts_with(signature, ".snd")) {
    read_au_annotation(metadata, input, signature);
  } else if (span_big(signature, 0, 2) >> 5 == MPEG_SYNC && (span_big(signature, 1, 1) & LAYER)) {
    metadata->container = CONTAINER_MP3;
  }
  if (input->size != INPUT_SIZE_UNKNOWN) {
    trailers_read(metadata, input, offset);
  }
  if (input->run_ffmpeg && metadata->container == CONTAINER_NONE && metadata->block_count == 0) {
    ffmpeg_tags_read(metadata, input);
  }
}

Metadata* metadata_read(const InputBytes* input, Error* error) {
  Metadata* const metadata = calloc(1, sizeof(*metadata));
  if (metadata) {
    read_all(metadata, input);
  }
  if (!metadata || metadata->arena.exhausted) {
    metadata_free(metadata);
    error_no_memory(error);
    return NULL;
  }
  return metadata;
}

static void leave_out_late(Metadata* metadata, const char* name) {
  metadata_leave_out(metadata, metadata_format(metadata, "%s (after the audio, on a pipe)", name));
}

// A second reading finds all that the first did, in the same order, and then the rest.
void metadata_read_late(Metadata* metadata, const InputBytes* input) {
  InputBytes bytes_alone = *input;
  bytes_alone.run_ffmpeg = NULL;
  Metadata* const whole = metadata_read(&bytes_alone, &(Error){0});
  if (!whole) {
    leave_out_late(metadata, "any tags");
    return;
  }
  for (size_t i = metadata->block_count; i < whole->block_count; ++i) {
    leave_out_late(metadata, whole->blocks[i].name);
  }
  for (size_t i = metadata->tag_count; i < whole->tag_count; ++i) {
    if (whole->tags[i].origin.block == 0) {
      leave_out_late(metadata, whole->tags[i].name);
    }
  }
  for (Span rest = buffer_span(&whole->left_out.text); rest.size > 0;) {
    metadata_leave_out(metadata, (const char*)span_take_until(&rest, 0).bytes);
  }
  metadata_free(whole);
}

void metadata_note_loss(Metadata* metadata, const char* what) {
  metadata_leave_out(metadata, what);
}

bool metadata_is_empty(const Metadata* metadata) {
  for (size_t i = 0; i < metadata->block_count; ++i) {
    if (!(metadata->blocks[i].traits & (NEEDS_LEVEL | NEEDS_CHANNELS | NEEDS_BYTES))) {
      return false;
    }
  }
  return metadata->tag_count + metadata->picture_count + metadata->marker_count == 0 &&
         !metadata->is_past_limit;
}

bool metadata_is_past_limit(const Metadata* metadata) {
  return metadata->is_past_limit;
}

void metadata_free(Metadata* metadata) {
  if (metadata) {
    arena_free(&metadata->arena);
    buffer_free(&metadata->left_out.text);
    buffer_free(&metadata->outdated.text);
    free(metadata);
  }
}

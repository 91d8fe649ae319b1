// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads and writes the blocks of FLAC between STREAMINFO and the audio (RFC 9639).

#include "media/metadata/xiph/xiph.h"

/// The padding lets a tag editor work without moving the audio.
enum { MAX_BLOCK_BYTES = (1 << 24) - 1, PADDING_BYTES = 4096, FORBIDDEN_TYPE = 127 };

static unsigned type_of(Span header) {
  return (unsigned)span_number(header, 0, 1, BIG) % FLAC_LAST_BLOCK;
}

static void keep_block(Metadata* metadata, unsigned type, Span body) {
  const Span id = metadata_copy(metadata, (Span){&(uint8_t){(uint8_t)type}, 1});
  MetadataBlock block = {SCHEME_FLAC, id, body, "the cue sheet", 0};
  if (type == FLAC_APPLICATION) {
    const char* const owner = metadata_text(metadata, span_part(body, 0, 4));
    block.name = metadata_format(metadata, "the APPLICATION block %s", owner);
    // `flac --keep-foreign-metadata` stores the header of a WAV or AIFF file, with its format.
    if (span_starts_with(body, "riff") || span_starts_with(body, "aiff")) {
      block.traits = NEEDS_START | NEEDS_RATE | NEEDS_CHANNELS;
    }
  } else if (type != FLAC_CUESHEET) {
    block.name = metadata_format(metadata, "the FLAC block of type %u", type);
  }
  const Origin origin = metadata_add_block(metadata, block);
  if (type == FLAC_CUESHEET) {
    cuesheet_translate(metadata, origin, body);
  }
}

void flac_block_parse(Metadata* metadata, Span block) {
  const unsigned type = type_of(block);
  const Span body = span_from(block, FLAC_BLOCK_HEADER_BYTES);
  if (type == FLAC_COMMENTS) {
    vorbis_comment_parse(metadata, body);
  } else if (type == FLAC_PICTURE) {
    flac_picture_parse(metadata, body, false);
  } else if (type != FLAC_STREAMINFO && type != FLAC_PADDING && type != FLAC_SEEKTABLE &&
             type != FORBIDDEN_TYPE && body.size <= MAX_BLOCK_BYTES) {
    keep_block(metadata, type, body);
  }
}

void flac_blocks_read(Metadata* metadata, const InputBytes* input, uint64_t offset) {
  for (size_t i = 0; i <= METADATA_MAX_ITEMS; ++i) {
    uint8_t room[FLAC_BLOCK_HEADER_BYTES];
    const Span header = input_peek(input, offset, room, sizeof(room));
    if (header.size < sizeof(room) || type_of(header) == FORBIDDEN_TYPE) {
      return;
    }
    const uint64_t size = sizeof(room) + span_number(header, 1, 3, BIG);
    Span block = {0};
    if (type_of(header) != FLAC_PADDING &&
        metadata_load(metadata, input, offset, size, "a FLAC block", &block)) {
      flac_block_parse(metadata, block);
    }
    if (room[0] & FLAC_LAST_BLOCK) {
      return;
    }
    offset += size;
  }
}

static size_t begin_block(Buffer* out, uint64_t type) {
  buffer_put_number(out, type << 24, FLAC_BLOCK_HEADER_BYTES, BIG);
  return out->size;
}

static void end_block(Buffer* out, size_t start) {
  buffer_set_number(out, start - 3, out->size - start, 3, BIG);
}

void flac_blocks_pack(Metadata* metadata, Buffer* out) {
  size_t start = begin_block(out, FLAC_COMMENTS);
  vorbis_comment_pack(metadata, MAX_BLOCK_BYTES, out);
  end_block(out, start);

  for (size_t i = 0; i < metadata->block_count; ++i) {
    const MetadataBlock block = metadata->blocks[i];
    if (block.scheme == SCHEME_FLAC) {
      start = begin_block(out, type_of(block.id));
      buffer_put(out, block.data);
      end_block(out, start);
    }
  }
  for (size_t i = 0; i < metadata->picture_count; ++i) {
    start = begin_block(out, FLAC_PICTURE);
    flac_picture_pack(metadata, &metadata->pictures[i], false, out);
    end_block(out, start);
    if (out->size - start > MAX_BLOCK_BYTES) {
      out->size = start - FLAC_BLOCK_HEADER_BYTES;
      metadata_leave_out(metadata, "a picture of more than 16 MiB");
    }
  }
  start = begin_block(out, FLAC_PADDING | FLAC_LAST_BLOCK);
  buffer_put_zeros(out, PADDING_BYTES);
  end_block(out, start);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "write/wav_header.h"

#include "write/pcm.h"

#include <stdbool.h>
#include <string.h>

enum { TAG_PCM = 1, TAG_FLOAT = 3, CHUNK_HEAD_BYTES = 8, DS64_BYTES = 28 };

static void put_id(WavHeader* header, const char id[4]) {
  memcpy(header->bytes + header->size, id, 4);
  header->size += 4;
}

static void put_number(WavHeader* header, uint64_t number, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    header->bytes[header->size++] = (uint8_t)(number >> (8 * i));
  }
}

static void put_chunk_head(WavHeader* header, const char id[4], uint64_t size) {
  put_id(header, id);
  put_number(header, size, 4);
}

static uint64_t frame_bytes(AudioShape shape) {
  return shape.channels * pcm_sample_bytes(shape.depth);
}

static void put_format(WavHeader* header, AudioShape shape, uint64_t frames) {
  const bool is_float = shape.depth == DEPTH_FLOAT;
  put_chunk_head(header, "fmt ", is_float ? 18 : 16);
  put_number(header, is_float ? TAG_FLOAT : TAG_PCM, 2);
  put_number(header, shape.channels, 2);
  put_number(header, shape.rate, 4);
  put_number(header, shape.rate * frame_bytes(shape), 4);
  put_number(header, frame_bytes(shape), 2);
  put_number(header, 8 * pcm_sample_bytes(shape.depth), 2);
  if (is_float) {
    put_number(header, 0, 2); // The size of an extension.
    put_chunk_head(header, "fact", 4);
    put_number(header, frames, 4);
  }
}

/// With its closing zero, and padded to an even size.
static size_t text_bytes(const char* text) {
  return (strlen(text) + 2) / 2 * 2;
}

static size_t list_bytes(const Tags* tags) {
  size_t bytes = 0;
  for (size_t i = 0; i < TAG_COUNT; ++i) {
    bytes += *tags->texts[i] ? CHUNK_HEAD_BYTES + text_bytes(tags->texts[i]) : 0;
  }
  return bytes;
}

static void put_tags(WavHeader* header, const Tags* tags) {
  if (list_bytes(tags) > 0) {
    put_chunk_head(header, "LIST", 4 + list_bytes(tags));
    put_id(header, "INFO");
  }
  for (size_t i = 0; i < TAG_COUNT; ++i) {
    const char* const text = tags->texts[i];
    if (*text) {
      put_chunk_head(header, tag_kinds[i].wav_id, text_bytes(text));
      memcpy(header->bytes + header->size, text, strlen(text) + 1);
      header->size += text_bytes(text);
    }
  }
}

static bool fits_32_bits(AudioShape shape, const Tags* tags, uint64_t frames) {
  return frames <= (UINT32_MAX - WAV_MAX_UNTAGGED_BYTES - list_bytes(tags)) / frame_bytes(shape);
}

static WavHeader lay_out(AudioShape shape, const Tags* tags, uint64_t frames, size_t header_bytes) {
  const uint64_t data_bytes = frames * frame_bytes(shape);
  const uint64_t riff_bytes = header_bytes - CHUNK_HEAD_BYTES + data_bytes + data_bytes % 2;
  const bool fits = fits_32_bits(shape, tags, frames);
  const bool is_rf64 = !fits && frames != FRAMES_UNKNOWN;

  // A size of all ones means "see ds64" in RF64, and "to the end" in a stream.
  WavHeader header = {0};
  put_chunk_head(&header, is_rf64 ? "RF64" : "RIFF", fits ? riff_bytes : UINT32_MAX);
  put_id(&header, "WAVE");
  if (is_rf64) {
    put_chunk_head(&header, "ds64", DS64_BYTES);
    put_number(&header, riff_bytes, 8);
    put_number(&header, data_bytes, 8);
    put_number(&header, frames, 8);
    put_number(&header, 0, 4); // The length of a table of other sizes.
  } else if (!fits_32_bits(shape, tags, shape.frames)) {
    put_chunk_head(&header, "JUNK", DS64_BYTES);
    header.size += DS64_BYTES;
  }
  put_format(&header, shape, fits ? frames : UINT32_MAX);
  put_tags(&header, tags);
  put_chunk_head(&header, "data", fits ? data_bytes : UINT32_MAX);
  return header;
}

WavHeader wav_header(AudioShape shape, const Tags* tags, uint64_t frames) {
  // The header states its own size, which a first pass measures.
  return lay_out(shape, tags, frames, lay_out(shape, tags, frames, 0).size);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The headers of AIFF and CAF, which share their names for codings and their channel layouts.

#include "read/pcm/header.h"

#include "base/counts.h"

#include <math.h>
#include <strings.h>

/// `name` has four characters. A size that it does not set is `bytes`.
static SampleFormat format_named(const uint8_t* name, uint32_t bytes) {
  static const struct {
    const char* name;
    SampleFormat format;
  } formats[] = {
      {"none", {CODING_SIGNED, 0, true, 0}},   {"twos", {CODING_SIGNED, 0, true, 0}},
      {"lpcm", {CODING_SIGNED, 0, true, 0}},   {"sowt", {CODING_SIGNED, 0, false, 0}},
      {"in24", {CODING_SIGNED, 3, true, 0}},   {"in32", {CODING_SIGNED, 4, true, 0}},
      {"fl32", {CODING_FLOAT, 4, true, 0}},    {"fl64", {CODING_FLOAT, 8, true, 0}},
      {"ulaw", {CODING_MU_LAW, 1, true, 0}},   {"alaw", {CODING_A_LAW, 1, true, 0}},
      {"raw ", {CODING_UNSIGNED, 0, true, 0}},
  };
  for (size_t i = 0; i < COUNT_OF(formats); ++i) {
    if (strncasecmp((const char*)name, formats[i].name, 4) == 0) {
      SampleFormat format = formats[i].format;
      format.bytes = format.bytes ? format.bytes : bytes;
      return format;
    }
  }
  return (SampleFormat){.coding = CODING_OTHER};
}

static uint32_t whole_rate(double rate) {
  return rate >= 1.0 && rate <= INT32_MAX ? (uint32_t)rate : 0;
}

/// Core Audio numbers its channels as WAV's mask does, but from 1.
static Speaker speaker_labelled(uint32_t label) {
  enum { REAR_LEFT = 33, REAR_RIGHT = 34, MONO = 42 };
  switch (label) {
  case REAR_LEFT:
    return SPEAKER_BACK_LEFT;
  case REAR_RIGHT:
    return SPEAKER_BACK_RIGHT;
  case MONO:
    return SPEAKER_FRONT_CENTRE;
  default:
    return label - 1 < SPEAKER_OTHER ? (Speaker)(label - 1) : SPEAKER_OTHER;
  }
}

static void read_layout(Source* source, const Chunk* chunk, Header* header) {
  enum { BY_LABELS = 0, BY_MASK = 1 << 16, LABELS_AT = 12, LABEL_BYTES = 20 };
  const Bytes bytes = chunk_view(source, chunk, LABELS_AT + MAX_INPUT_CHANNELS * LABEL_BYTES);
  const uint32_t tag = bytes_big(bytes, 0, 4);
  header->speakers = tag == BY_MASK ? speakers_from_mask(bytes_big(bytes, 4, 4), header->channels)
                                    : speakers_from_layout_tag(tag, tag & 0xffff);
  for (size_t i = 0; tag == BY_LABELS && i < MAX_INPUT_CHANNELS; ++i) {
    header->speakers.of[i] = speaker_labelled(bytes_big(bytes, LABELS_AT + i * LABEL_BYTES, 4));
  }
  header->has_speakers = true;
}

static void set_channels(Header* header, uint32_t channels) {
  header->channels = channels;
  if (!header->has_speakers) {
    header->speakers = speakers_from_mask(0, channels);
  }
}

/// The samples begin `skip` bytes into the chunk.
static void set_data(Header* header, const Chunk* chunk, int64_t skip) {
  header->data_start = chunk->body + skip;
  header->data_size = chunk->size > skip ? chunk->size - skip : 0;
}

static bool visit_aiff(Source* source, const Chunk* chunk, Header* header) {
  if (chunk_is(chunk, "COMM")) {
    const Bytes bytes = chunk_view(source, chunk, 22);
    set_channels(header, bytes_big(bytes, 0, 2));
    // The rate is a float of 80 bits, of whose mantissa the top half will do.
    header->rate =
        whole_rate(ldexp(bytes_big(bytes, 10, 4), (int)bytes_big(bytes, 8, 2) - 16383 - 31));
    const bool has_name = bytes.size == 22 && bytes_big(bytes, 18, 4) != 0;
    header->format = format_named(has_name ? bytes.data + 18 : (const uint8_t*)"none",
                                  (bytes_big(bytes, 6, 2) + 7) / 8);
  } else if (chunk_is(chunk, "CHAN")) {
    read_layout(source, chunk, header);
  } else if (chunk_is(chunk, "SSND")) {
    set_data(header, chunk, 8 + (int64_t)bytes_big(source_view(source, chunk->body, 4), 0, 4));
    return true;
  }
  return false;
}

Opening header_read_aiff(Source* source, int64_t start, Header* header) {
  header->chunks = CHUNKS_IFF;
  const uint32_t size = bytes_big(source_view(source, start, 8), 4, 4);
  header->form_end = size ? start + 8 + size : 0;
  return header_visit_chunks(source, start + 12, header, visit_aiff);
}

static void read_description(Bytes bytes, Header* header) {
  enum { IS_FLOAT = 1, IS_LITTLE_ENDIAN = 2 };
  const uint64_t rate_bits = bytes_number(bytes, 0, 8, true);
  double rate = 0.0;
  memcpy(&rate, &rate_bits, sizeof(rate));
  header->rate = whole_rate(rate + 0.5);
  set_channels(header, bytes_big(bytes, 24, 4));
  if (header->channels == 0) {
    return;
  }
  const uint32_t sample_bytes = (bytes_big(bytes, 28, 4) + 7) / 8;
  header->format = format_named(bytes.data + 8, sample_bytes);
  if (BYTES_HAVE(bytes, 8, "lpcm")) {
    const uint32_t flags = bytes_big(bytes, 12, 4);
    header->format.coding = flags & IS_FLOAT ? CODING_FLOAT : CODING_SIGNED;
    header->format.is_big_endian = !(flags & IS_LITTLE_ENDIAN);
    header->format.bytes = bytes_big(bytes, 16, 4) / header->channels;
  }
}

static bool visit_caf(Source* source, const Chunk* chunk, Header* header) {
  if (chunk_is(chunk, "desc")) {
    read_description(chunk_view(source, chunk, 32), header);
  } else if (chunk_is(chunk, "chan")) {
    read_layout(source, chunk, header);
  } else if (chunk_is(chunk, "data")) {
    set_data(header, chunk, 4);
    return true;
  }
  return false;
}

Opening header_read_caf(Source* source, int64_t start, Header* header) {
  header->chunks = CHUNKS_CAF;
  return header_visit_chunks(source, start + 8, header, visit_caf);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The header of each container, byte by byte.

#include "media/write/pcm_header.h"

#include "media/container/channel_order.h"
#include "media/container/chunk.h"
#include "media/write/quantise.h"

enum {
  EXTENSION_BYTES = 22,
  DS64_BYTES = 28,
  MAX_BARE_HEADER_BYTES = 128 + CORE_AUDIO_LAYOUT_BYTES
};

static const uint32_t aifc_version = 0xA2805140;
static const char w64_form_id[] = "riff\x2E\x91\xCF\x11\xA5\xD6\x28\xDB\x04\xC1\x00\x00";

static uint64_t frame_bytes(AudioShape shape) {
  return shape.channels * pcm_sample_bytes(shape.depth);
}

static uint64_t frames_in_32_bits(const PcmLayout* layout) {
  const size_t other_bytes = MAX_BARE_HEADER_BYTES + layout->chunks.size + layout->tail_bytes;
  return (UINT32_MAX - other_bytes) / frame_bytes(layout->shape);
}

uint64_t pcm_header_max_frames(const PcmLayout* layout) {
  const bool is_short_wav =
      layout->container == CONTAINER_WAV && layout->shape.frames <= frames_in_32_bits(layout);
  return is_short_wav || layout->container == CONTAINER_AIFF ? frames_in_32_bits(layout)
                                                             : FRAMES_UNKNOWN;
}

/// The size of the whole file, once `header` is complete.
static uint64_t file_bytes(const PcmLayout* layout, const Buffer* header, uint64_t frames) {
  const uint64_t data_bytes = frames * frame_bytes(layout->shape);
  return header->size + data_bytes + chunk_padding(layout->container, data_bytes) +
         layout->tail_bytes;
}

static void put_wave_format(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  const AudioShape shape = layout->shape;
  const bool is_float = shape.depth == DEPTH_FLOAT;
  const size_t start = chunk_begin(out, layout->container, span_of("fmt "));
  const uint32_t tag = is_float ? WAV_TAG_FLOAT : WAV_TAG_PCM;
  buffer_put_number(out, shape.channels > 2 ? WAV_TAG_EXTENSIBLE : tag, 2, LITTLE);
  buffer_put_number(out, shape.channels, 2, LITTLE);
  buffer_put_number(out, shape.rate, 4, LITTLE);
  buffer_put_number(out, shape.rate * frame_bytes(shape), 4, LITTLE);
  buffer_put_number(out, frame_bytes(shape), 2, LITTLE);
  buffer_put_number(out, 8 * pcm_sample_bytes(shape.depth), 2, LITTLE);
  if (shape.channels > 2) {
    const uint32_t speakers = shape_layout(shape);
    const char* const suffix =
        speakers == LAYOUT_B_FORMAT ? WAV_B_FORMAT_SUFFIX : WAV_CODING_SUFFIX;
    buffer_put_number(out, EXTENSION_BYTES, 2, LITTLE);
    buffer_put_number(out, 8 * pcm_sample_bytes(shape.depth), 2, LITTLE);
    buffer_put_number(out, speakers & LAYOUT_OF_WAV, 4, LITTLE);
    buffer_put_number(out, tag, 4, LITTLE);
    buffer_put(out, (Span){(const uint8_t*)suffix, sizeof(WAV_CODING_SUFFIX) - 1});
  } else if (is_float && layout->container == CONTAINER_WAV) {
    buffer_put_zeros(out, 2); // The size of an extension.
  }
  chunk_end(out, layout->container, start);
  if (is_float) {
    const size_t size = chunk_layout(layout->container).size_bytes;
    chunk_put_header(out, layout->container, span_of("fact"), size);
    buffer_put_number(out, frames, size, LITTLE);
  }
}

// A size of all ones means "see ds64" in RF64, and "to the end" in a stream.
static void put_wav(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  const uint64_t data_bytes = frames * frame_bytes(layout->shape);
  const bool fits = frames <= frames_in_32_bits(layout);
  const bool is_rf64 = !fits && frames != FRAMES_UNKNOWN;
  chunk_put_header(out, CONTAINER_WAV, span_of(is_rf64 ? "RF64" : "RIFF"), UINT32_MAX);
  buffer_put_text(out, "WAVE");
  if (pcm_header_max_frames(layout) == FRAMES_UNKNOWN) {
    chunk_put_header(out, CONTAINER_WAV, span_of(is_rf64 ? "ds64" : "JUNK"), DS64_BYTES);
    buffer_put_zeros(out, DS64_BYTES);
  }
  put_wave_format(layout, fits ? frames : UINT32_MAX, out);
  buffer_put(out, layout->chunks);
  chunk_put_header(out, CONTAINER_WAV, span_of("data"), fits ? data_bytes : UINT32_MAX);

  const uint64_t riff_bytes = file_bytes(layout, out, frames) - 8;
  if (fits) {
    buffer_set_number(out, 4, riff_bytes, 4, LITTLE);
  } else if (is_rf64) {
    buffer_set_number(out, 20, riff_bytes, 8, LITTLE);
    buffer_set_number(out, 28, data_bytes, 8, LITTLE);
    buffer_set_number(out, 36, frames, 8, LITTLE);
  }
}

static void put_w64(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  chunk_put_header(out, CONTAINER_W64, (Span){(const uint8_t*)w64_form_id, W64_ID_BYTES}, 0);
  buffer_put(out, (Span){(const uint8_t*)"wave" W64_ID_SUFFIX, W64_ID_BYTES});
  put_wave_format(layout, frames, out);
  buffer_put(out, layout->chunks);
  chunk_put_header(out, CONTAINER_W64, span_of("data"), frames * frame_bytes(layout->shape));
  // The audio is not padded, as libsndfile would play the padding.
  buffer_set_number(out, W64_ID_BYTES, out->size + frames * frame_bytes(layout->shape), 8, LITTLE);
}

static void put_speakers(const PcmLayout* layout, const char* id, Buffer* out) {
  if (layout->shape.channels > 2) {
    const size_t start = chunk_begin(out, layout->container, span_of(id));
    order_put_core_audio(layout->shape, out);
    chunk_end(out, layout->container, start);
  }
}

/// Floats need the variant AIFF-C.
static void put_aiff(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  const AudioShape shape = layout->shape;
  const bool is_float = shape.depth == DEPTH_FLOAT;
  chunk_put_header(out, CONTAINER_AIFF, span_of("FORM"), 0);
  buffer_put_text(out, is_float ? "AIFC" : "AIFF");
  if (is_float) {
    chunk_put_header(out, CONTAINER_AIFF, span_of("FVER"), 4);
    buffer_put_number(out, aifc_version, 4, BIG);
  }
  const size_t start = chunk_begin(out, CONTAINER_AIFF, span_of("COMM"));
  buffer_put_number(out, shape.channels, 2, BIG);
  buffer_put_number(out, frames, 4, BIG);
  buffer_put_number(out, 8 * pcm_sample_bytes(shape.depth), 2, BIG);
  const unsigned exponent = 31U - (unsigned)__builtin_clz(shape.rate);
  buffer_put_number(out, AIFF_EXPONENT_BIAS + exponent, 2, BIG);
  buffer_put_number(out, (uint64_t)shape.rate << (63 - exponent), 8, BIG);
  if (is_float) {
    buffer_put_text(out, "fl32");
    buffer_put_zeros(out, 2); // An empty name for it.
  }
  chunk_end(out, CONTAINER_AIFF, start);
  put_speakers(layout, "CHAN", out);
  buffer_put(out, layout->chunks);
  chunk_put_header(out, CONTAINER_AIFF, span_of("SSND"), 8 + frames * frame_bytes(shape));
  buffer_put_zeros(out, 8); // No offset, and no blocks.
  buffer_set_number(out, 4, file_bytes(layout, out, frames) - 8, 4, BIG);
}

static void put_caf(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  const AudioShape shape = layout->shape;
  buffer_put_text(out, "caff");
  buffer_put_number(out, 1U << 16U, 4, BIG); // Version 1, with no flags.
  const size_t start = chunk_begin(out, CONTAINER_CAF, span_of("desc"));
  buffer_put_double(out, shape.rate, BIG);
  buffer_put_text(out, "lpcm");
  buffer_put_number(out, shape.depth == DEPTH_FLOAT, 4, BIG);
  buffer_put_number(out, frame_bytes(shape), 4, BIG);
  buffer_put_number(out, 1, 4, BIG); // Frames in a packet.
  buffer_put_number(out, shape.channels, 4, BIG);
  buffer_put_number(out, 8 * pcm_sample_bytes(shape.depth), 4, BIG);
  chunk_end(out, CONTAINER_CAF, start);
  put_speakers(layout, "chan", out);
  buffer_put(out, layout->chunks);
  chunk_put_header(out, CONTAINER_CAF, span_of("data"), 4 + frames * frame_bytes(shape));
  buffer_put_zeros(out, 4); // A count of edits.
}

void pcm_header_pack(const PcmLayout* layout, uint64_t frames, Buffer* out) {
  if (layout->container == CONTAINER_WAV) {
    put_wav(layout, frames, out);
  } else if (layout->container == CONTAINER_W64) {
    put_w64(layout, frames, out);
  } else if (layout->container == CONTAINER_AIFF) {
    put_aiff(layout, frames, out);
  } else if (layout->container == CONTAINER_CAF) {
    put_caf(layout, frames, out);
  }
}

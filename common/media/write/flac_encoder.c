// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// FLAC: libFLAC makes the frames. The blocks before them are ours, so that any can be kept.

#include "base/counts.h"
#include "media/container/flac_block_types.h"
#include "media/write/encoder.h"

#include <FLAC/stream_encoder.h>
#include <stdio.h>

enum { COMPRESSION_LEVEL = 5, STREAMINFO_BYTES = 34 };
enum { SEEK_POINT_BYTES = 18, SEEK_STEP_S = 10, MAX_SEEK_POINTS = 1024 };

typedef struct {
  uint64_t frame;
  uint64_t offset; ///< From the start of the audio.
  uint32_t frames;
} SeekPoint;

typedef struct {
  const EncoderSetup* setup;

  FLAC__StreamEncoder* flac; ///< The codec's thread has it, and the next three.
  FLAC__StreamMetadata_StreamInfo info;
  int64_t frames_compressed;
  int32_t samples[MAX_CHANNELS][CHUNK_FRAMES];

  uint64_t frames;
  uint64_t audio_bytes;
  size_t point_room;
  size_t point_count;
  SeekPoint points[MAX_SEEK_POINTS];
} FlacEncoder;

static FLAC__StreamEncoderWriteStatus on_bytes(const FLAC__StreamEncoder* source,
                                               const FLAC__byte* bytes, size_t size,
                                               uint32_t frames, uint32_t number, void* state) {
  (void)source;
  (void)number;
  FlacEncoder* const encoder = state;
  if (frames > 0) {
    encoder->frames_compressed += frames;
    codec_stage_put(encoder->setup->stage, (Span){bytes, size}, encoder->frames_compressed, false);
  }
  return FLAC__STREAM_ENCODER_WRITE_STATUS_OK;
}

static void on_totals(const FLAC__StreamEncoder* source, const FLAC__StreamMetadata* totals,
                      void* state) {
  (void)source;
  FlacEncoder* const encoder = state;
  if (encoder->frames_compressed > 0) {
    encoder->info = totals->data.stream_info;
  }
}

static void put_seek_table(const FlacEncoder* encoder, Buffer* out) {
  buffer_put_number(out, FLAC_SEEKTABLE, 1, BIG);
  buffer_put_number(out, SEEK_POINT_BYTES * encoder->point_room, 3, BIG);
  for (size_t i = 0; i < encoder->point_room; ++i) {
    const SeekPoint point = encoder->points[i];
    buffer_put_number(out, i < encoder->point_count ? point.frame : UINT64_MAX, 8, BIG);
    buffer_put_number(out, point.offset, 8, BIG);
    buffer_put_number(out, point.frames, 2, BIG);
  }
}

/// The part of the header that is known only at the end.
static bool write_totals(void* state, Error* error) {
  const FlacEncoder* const encoder = state;
  const FLAC__StreamMetadata_StreamInfo* const info = &encoder->info;
  Buffer out = {0};
  buffer_put_text(&out, "fLaC");
  buffer_put_number(&out, STREAMINFO_BYTES, FLAC_BLOCK_HEADER_BYTES, BIG);
  buffer_put_number(&out, info->min_blocksize, 2, BIG);
  buffer_put_number(&out, info->max_blocksize, 2, BIG);
  buffer_put_number(&out, info->min_framesize, 3, BIG);
  buffer_put_number(&out, info->max_framesize, 3, BIG);
  const uint64_t shape =
      info->sample_rate << 8 | (info->channels - 1) << 5 | (info->bits_per_sample - 1);
  buffer_put_number(&out, shape << 36 | (encoder->frames >> 36 ? 0 : encoder->frames), 8, BIG);
  buffer_put(&out, (Span){info->md5sum, sizeof(info->md5sum)});
  if (encoder->point_room > 0) {
    put_seek_table(encoder, &out);
  }
  sink_seek(encoder->setup->sink, 0);
  return sink_write_buffer(encoder->setup->sink, &out, error);
}

static bool compress(void* state, const void* const* channels, uint32_t frames, Error* error) {
  FlacEncoder* const encoder = state;
  const int32_t* samples[MAX_CHANNELS] = {0};
  const uint32_t shift = 32 - encoder->info.bits_per_sample;
  for (uint32_t c = 0; c < encoder->info.channels; ++c) {
    const int32_t* const words = channels[c];
    samples[c] = encoder->samples[c];
    for (size_t i = 0; i < frames; ++i) {
      encoder->samples[c][i] = words[i] >> shift;
    }
  }
  return (frames > 0 ? FLAC__stream_encoder_process(encoder->flac, samples, frames)
                     : FLAC__stream_encoder_finish(encoder->flac)) ||
         error_fail(error, "cannot encode flac: %s",
                    FLAC__stream_encoder_get_resolved_state_string(encoder->flac));
}

static bool emit(void* state, Packet packet, Error* error) {
  (void)error;
  FlacEncoder* const encoder = state;
  const uint64_t end = (uint64_t)packet.end_frame;
  if (encoder->point_count < encoder->point_room &&
      end > encoder->setup->shape.frames / encoder->point_room * encoder->point_count) {
    encoder->points[encoder->point_count++] =
        (SeekPoint){encoder->frames, encoder->audio_bytes, (uint32_t)(end - encoder->frames)};
  }
  sink_write(encoder->setup->sink, packet.bytes, packet.size);
  encoder->frames = end;
  encoder->audio_bytes += packet.size;
  return true;
}

/// The metadata begins with the comments, to which one that names the speakers is added.
static bool write_metadata(const EncoderSetup* setup, Error* error) {
  const AudioShape shape = setup->shape;
  Span rest = setup->metadata.head;
  Buffer out = {0};
  if (shape.channels > 2) {
    const size_t size_before = span_big(rest, 1, 3);
    buffer_put(&out, span_take(&rest, 8 + span_little(rest, 4, 4))); // Up to the vendor's name
    buffer_put_number(&out, span_take_number(&rest, 4, LITTLE) + 1, 4, LITTLE);
    char text[64];
    snprintf(text, sizeof(text), FLAC_MASK_KEY "0x%04X", shape_layout(shape) & LAYOUT_OF_WAV);
    buffer_put_number(&out, strlen(text), 4, LITTLE);
    buffer_put_text(&out, text);
    buffer_set_number(&out, 1, size_before + 4 + strlen(text), 3, BIG);
  }
  const bool is_written = sink_write_buffer(setup->sink, &out, error);
  sink_write(setup->sink, rest.bytes, rest.size);
  return is_written;
}

static bool open_flac(void* state, const EncoderSetup* setup, Error* error) {
  FlacEncoder* const encoder = state;
  const AudioShape shape = setup->shape;
  const uint32_t bits = 8 * (uint32_t)pcm_sample_bytes(shape.depth);
  FLAC__StreamEncoder* const flac = FLAC__stream_encoder_new();
  if (!flac) {
    return error_no_memory(error);
  }
  encoder->setup = setup;
  encoder->flac = flac;
  FLAC__stream_encoder_set_channels(flac, shape.channels);
  FLAC__stream_encoder_set_bits_per_sample(flac, bits);
  FLAC__stream_encoder_set_sample_rate(flac, shape.rate);
  FLAC__stream_encoder_set_compression_level(flac, COMPRESSION_LEVEL);
  // A frame's header cannot state every rate, but STREAMINFO can.
  FLAC__stream_encoder_set_streamable_subset(flac, FLAC__format_sample_rate_is_subset(shape.rate));
  if (FLAC__stream_encoder_init_stream(flac, on_bytes, NULL, NULL, on_totals, encoder) !=
      FLAC__STREAM_ENCODER_INIT_STATUS_OK) {
    return error_fail(error, "cannot write flac at %u Hz; choose another rate with -r", shape.rate);
  }
  const uint32_t block = FLAC__stream_encoder_get_blocksize(flac);
  encoder->info = (FLAC__StreamMetadata_StreamInfo){.min_blocksize = block,
                                                    .max_blocksize = block,
                                                    .sample_rate = shape.rate,
                                                    .channels = shape.channels,
                                                    .bits_per_sample = bits};
  if (shape.frames != FRAMES_UNKNOWN && sink_can_rewrite(setup->sink)) {
    encoder->point_room = at_most(shape.frames / shape.rate / SEEK_STEP_S + 1, MAX_SEEK_POINTS);
  }
  return write_totals(encoder, error) && write_metadata(setup, error);
}

static void close_flac(void* state) {
  FlacEncoder* const encoder = state;
  if (encoder->flac) {
    FLAC__stream_encoder_delete(encoder->flac);
  }
}

const Encoder flac_encoder = {sizeof(FlacEncoder), open_flac, compress,  emit,
                              write_totals,        NULL,      close_flac};

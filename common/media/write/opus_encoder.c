// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ogg Opus (RFC 7845), by libopus.

#include "media/write/ogg_pages.h"

#include <math.h>
#include <opus_multistream.h>
#include <string.h>

enum { PACKET_FRAMES = 960, MAX_STREAM_BYTES = 1500 };
enum { FAMILY_STEREO = 0, FAMILY_VORBIS = 1, FAMILY_UNPLACED = 255 };

/// For each quality, in stereo.
static const double kilobits_per_s[] = {32, 48, 64, 80, 96, 128, 160, 192, 224, 256, 320};
static const double mono_share = 0.6;

typedef struct {
  OggPages pages;
  int family;
  int streams;
  int pairs; ///< Of those streams
  uint8_t mapping[MAX_CHANNELS];

  OpusMSEncoder* opus;  ///< The codec's thread has it, and the rest.
  OpusEncoder* plain;   ///< The only stream of mono or stereo, which is quicker to call directly
  int64_t frames_given; ///< With the codec's delay before them.
  int64_t frames_encoded;
  size_t waiting_frames;
  float waiting[MAX_CHANNELS * PACKET_FRAMES];
} OpusFile;

static bool write_headers(OpusFile* file, Error* error) {
  Buffer header = {0};
  buffer_put_text(&header, "OpusHead\1");
  buffer_put_number(&header, file->pages.setup->shape.channels, 1, LITTLE);
  buffer_put_number(&header, (uint64_t)file->frames_given, 2, LITTLE);
  buffer_put_number(&header, file->pages.setup->original_rate, 4, LITTLE);
  buffer_put_zeros(&header, 2); // No gain
  buffer_put_number(&header, (uint64_t)file->family, 1, LITTLE);
  if (file->family != FAMILY_STEREO) {
    buffer_put_number(&header, (uint64_t)file->streams, 1, LITTLE);
    buffer_put_number(&header, (uint64_t)file->pairs, 1, LITTLE);
    buffer_put(&header, (Span){file->mapping, file->pages.setup->shape.channels});
  }
  if (!ogg_pages_put_header(&file->pages, &header, error)) {
    return false;
  }
  buffer_put_text(&header, "OpusTags");
  buffer_put(&header, file->pages.setup->metadata.head);
  return ogg_pages_put_header(&file->pages, &header, error);
}

/// The position of the last packet tells a player where the padding begins.
static bool compress_packet(OpusFile* file, bool is_last, Error* error) {
  uint8_t bytes[MAX_CHANNELS * MAX_STREAM_BYTES];
  const int room = file->streams * MAX_STREAM_BYTES;
  const int size =
      file->plain
          ? opus_encode_float(file->plain, file->waiting, PACKET_FRAMES, bytes, room)
          : opus_multistream_encode_float(file->opus, file->waiting, PACKET_FRAMES, bytes, room);
  if (size < 0) {
    return error_fail(error, "cannot encode opus: %s", opus_strerror(size));
  }
  memset(file->waiting, 0, sizeof(float) * PACKET_FRAMES * file->pages.setup->shape.channels);
  file->waiting_frames = 0;
  file->frames_encoded += PACKET_FRAMES;
  codec_stage_put(file->pages.setup->stage, (Span){bytes, (size_t)size},
                  is_last ? file->frames_given : file->frames_encoded, is_last);
  return true;
}

static bool compress_rest(OpusFile* file, Error* error) {
  while (file->frames_encoded < file->frames_given) {
    if (!compress_packet(file, file->frames_encoded + PACKET_FRAMES >= file->frames_given, error)) {
      return false;
    }
  }
  return true;
}

static bool compress(void* state, const void* const* channels, uint32_t frames, Error* error) {
  OpusFile* const file = state;
  const size_t channel_count = file->pages.setup->shape.channels;
  file->frames_given += frames;
  for (uint32_t i = 0; i < frames; ++i) {
    for (size_t c = 0; c < channel_count; ++c) {
      file->waiting[file->waiting_frames * channel_count + c] = ((const float*)channels[c])[i];
    }
    if (++file->waiting_frames == PACKET_FRAMES && !compress_packet(file, false, error)) {
      return false;
    }
  }
  return frames > 0 || compress_rest(file, error);
}

static bool open_opus(void* state, const EncoderSetup* setup, Error* error) {
  OpusFile* const file = state;
  const int rate = (int)setup->shape.rate;
  const int channels = (int)setup->shape.channels;
  if (channels > 2) {
    file->family = setup->order.layout == LAYOUT_UNPLACED ? FAMILY_UNPLACED : FAMILY_VORBIS;
  }
  file->opus = opus_multistream_surround_encoder_create(rate, channels, file->family,
                                                        &file->streams, &file->pairs, file->mapping,
                                                        OPUS_APPLICATION_AUDIO, NULL);
  if (!file->opus) {
    return error_no_memory(error);
  }
  const double kilobits = encoder_setting(kilobits_per_s, setup->quality) *
                          (file->pairs + mono_share * (file->streams - file->pairs));
  opus_int32 delay = 0;
  const opus_int32 bit_rate = (opus_int32)fmax(1000.0 * kilobits, setup->min_bit_rate);
  opus_multistream_encoder_ctl(file->opus, OPUS_SET_BITRATE_REQUEST, bit_rate);
  if (file->family == FAMILY_STEREO) {
    opus_multistream_encoder_ctl(file->opus, OPUS_MULTISTREAM_GET_ENCODER_STATE_REQUEST, 0,
                                 &file->plain);
    opus_encoder_ctl(file->plain, OPUS_SET_BITRATE_REQUEST, bit_rate);
  }
  // A variable rate can fall well under what is asked for.
  opus_multistream_encoder_ctl(file->opus, OPUS_SET_VBR_REQUEST,
                               setup->min_bit_rate < 500.0 * kilobits);
  opus_multistream_encoder_ctl(file->opus, OPUS_SET_VBR_CONSTRAINT_REQUEST, 0);
  opus_multistream_encoder_ctl(file->opus, OPUS_SET_COMPLEXITY_REQUEST, 10);
  // A tone or noise is not to be taken for speech.
  opus_multistream_encoder_ctl(file->opus, OPUS_SET_SIGNAL_REQUEST, OPUS_SIGNAL_MUSIC);
  opus_multistream_encoder_ctl(file->opus, OPUS_GET_LOOKAHEAD_REQUEST, &delay);
  file->frames_given = delay;
  return ogg_pages_open(&file->pages, setup, &ogg_opus, error) && write_headers(file, error);
}

static void close_opus(void* state) {
  OpusFile* const file = state;
  opus_multistream_encoder_destroy(file->opus);
  ogg_pages_close(&file->pages);
}

const Encoder opus_file_encoder = {
    sizeof(OpusFile), open_opus, compress, ogg_pages_emit, NULL, NULL, close_opus};

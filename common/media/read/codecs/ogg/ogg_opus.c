// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Opus in Ogg (RFC 7845), through libopus.

#include "media/read/codecs/ogg/ogg_mapping.h"

#include "base/counts.h"

#include <opus_multistream.h>

enum { GRANULE_RATE = 48000, MAX_PACKET_FRAMES = 5760, FAMILY_STEREO = 0, FAMILY_VORBIS = 1 };

typedef struct {
  OpusMSDecoder* decoder;
  OpusDecoder* plain; ///< The only stream of mono or stereo. It is quicker to call directly.
  float samples[MAX_CHANNELS * MAX_PACKET_FRAMES];
} Opus;

/// The lowest rate of the decoder's that holds all of the original, whose rate may be 0: unknown.
static uint32_t decoding_rate(uint32_t original) {
  static const uint32_t rates[] = {8000, 12000, 16000, 24000};
  for (size_t i = 0; original > 0 && i < COUNT_OF(rates); ++i) {
    if (original <= rates[i]) {
      return rates[i];
    }
  }
  return GRANULE_RATE;
}

static HeaderResult read_header(void* state, ogg_packet* packet, Stream* stream,
                                OggTiming* timing) {
  enum { PLAIN_BYTES = 19, TABLE_AT = 21 };
  Opus* const opus = state;
  const Span head = ogg_packet_span(packet);
  if (opus->decoder) {
    return SPAN_HAS(head, 0, "OpusTags") ? HEADER_LAST : HEADER_BAD;
  }
  const uint32_t channels = span_little(head, 9, 1);
  const uint32_t family = span_little(head, 18, 1);
  const uint32_t rate = timing->granules_per_frame ? GRANULE_RATE / timing->granules_per_frame
                                                   : decoding_rate(span_little(head, 12, 4));
  if (head.size < (family == FAMILY_STEREO ? PLAIN_BYTES : TABLE_AT + channels) ||
      head.bytes[8] > 15 || family == 3 || (family == FAMILY_STEREO && channels > 2)) {
    return HEADER_BAD;
  }
  opus->decoder =
      family == FAMILY_STEREO
          ? opus_multistream_decoder_create((opus_int32)rate, (int)channels, 1, channels == 2,
                                            (const unsigned char[]){0, 1}, NULL)
          : opus_multistream_decoder_create((opus_int32)rate, (int)channels, head.bytes[19],
                                            head.bytes[20], head.bytes + TABLE_AT, NULL);
  if (!opus->decoder) {
    return HEADER_BAD;
  }
  opus_multistream_decoder_ctl(opus->decoder, OPUS_SET_GAIN_REQUEST,
                               (opus_int32)(int16_t)span_little(head, 16, 2));
  if (family == FAMILY_STEREO) {
    opus_multistream_decoder_ctl(opus->decoder, OPUS_MULTISTREAM_GET_DECODER_STATE_REQUEST, 0,
                                 &opus->plain);
  }
  *timing = (OggTiming){GRANULE_RATE / rate, span_little(head, 10, 2)};
  stream->shape = (AudioShape){rate, channels, DEPTH_24, FRAMES_UNKNOWN, 0};
  stream->kind.codec = SOURCE_OPUS;
  stream->order = order_of_vorbis(family <= FAMILY_VORBIS ? channels : 0);
  return HEADER_MORE;
}

static long duration(void* state, ogg_packet* packet) {
  (void)state;
  return opus_packet_get_nb_samples(packet->packet, (opus_int32)packet->bytes, GRANULE_RATE);
}

static bool decode(void* state, ogg_packet* packet, DecodedBlock* block) {
  Opus* const opus = state;
  const opus_int32 size = (opus_int32)packet->bytes;
  const int frames = opus->plain
                         ? opus_decode_float(opus->plain, packet->packet, size, opus->samples,
                                             MAX_PACKET_FRAMES, 0)
                         : opus_multistream_decode_float(opus->decoder, packet->packet, size,
                                                         opus->samples, MAX_PACKET_FRAMES, 0);
  *block = (DecodedBlock){opus->samples, frames > 0 ? (uint64_t)frames : 0};
  return frames > 0;
}

static void close_opus(void* state) {
  const Opus* const opus = state;
  opus_multistream_decoder_destroy(opus->decoder);
}

const OggMapping ogg_opus = {"OpusHead", sizeof(Opus), read_header, duration, decode, close_opus};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Vorbis in Ogg, through libvorbis.

#include "media/read/codecs/ogg/ogg_mapping.h"

#include <vorbis/codec.h>

enum { HEADER_PACKETS = 3, MAX_PACKET_FRAMES = 4096 };

typedef struct {
  vorbis_info info;
  vorbis_comment comment;
  vorbis_dsp_state synthesis;
  vorbis_block block;
  int headers;
  long last_block_size;
  float samples[MAX_CHANNELS * MAX_PACKET_FRAMES];
} Vorbis;

static HeaderResult read_header(void* state, ogg_packet* packet, Stream* stream,
                                OggTiming* timing) {
  (void)timing;
  Vorbis* const vorbis = state;
  if (vorbis->headers++ == 0) {
    vorbis_info_init(&vorbis->info);
    vorbis_comment_init(&vorbis->comment);
  }
  if (vorbis_synthesis_headerin(&vorbis->info, &vorbis->comment, packet) != 0) {
    return HEADER_BAD;
  }
  if (vorbis->headers < HEADER_PACKETS) {
    return HEADER_MORE;
  }
  vorbis_comment_clear(&vorbis->comment); // It may hold a large picture.
  const uint32_t channels = (uint32_t)vorbis->info.channels;
  stream->shape = (AudioShape){(uint32_t)vorbis->info.rate, channels, DEPTH_24, FRAMES_UNKNOWN, 0};
  stream->kind.codec = SOURCE_VORBIS;
  stream->order = order_of_vorbis(channels);
  return vorbis_synthesis_init(&vorbis->synthesis, &vorbis->info) == 0 &&
                 vorbis_block_init(&vorbis->synthesis, &vorbis->block) == 0
             ? HEADER_LAST
             : HEADER_BAD;
}

/// A packet gives the audio from the centre of the window before to the centre of its own.
static long duration(void* state, ogg_packet* packet) {
  Vorbis* const vorbis = state;
  const long before = vorbis->last_block_size;
  const long size = vorbis_packet_blocksize(&vorbis->info, packet);
  if (size <= 0) {
    return -1;
  }
  vorbis->last_block_size = size;
  return before ? (before + size) / 4 : 0;
}

static bool decode(void* state, ogg_packet* packet, DecodedBlock* block) {
  Vorbis* const vorbis = state;
  // Given no position, libvorbis trims nothing.
  ogg_packet plain = {.packet = packet->packet, .bytes = packet->bytes, .granulepos = -1};
  if (vorbis_synthesis(&vorbis->block, &plain) != 0 ||
      vorbis_synthesis_blockin(&vorbis->synthesis, &vorbis->block) != 0) {
    return false;
  }
  float** channels = NULL;
  const int frames = vorbis_synthesis_pcmout(&vorbis->synthesis, &channels);
  const int count = vorbis->info.channels;
  for (int channel = 0; channel < count; ++channel) {
    for (int i = 0; i < frames; ++i) {
      vorbis->samples[i * count + channel] = channels[channel][i];
    }
  }
  vorbis_synthesis_read(&vorbis->synthesis, frames);
  *block = (DecodedBlock){vorbis->samples, (uint64_t)frames};
  return true;
}

static void close_vorbis(void* state) {
  Vorbis* const vorbis = state;
  vorbis_block_clear(&vorbis->block);
  vorbis_dsp_clear(&vorbis->synthesis);
  vorbis_comment_clear(&vorbis->comment);
  vorbis_info_clear(&vorbis->info);
}

const OggMapping ogg_vorbis = {"\1vorbis", sizeof(Vorbis), read_header,
                               duration,   decode,         close_vorbis};

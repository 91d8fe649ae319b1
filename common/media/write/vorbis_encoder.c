// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ogg Vorbis, by libvorbis, which also decodes each packet again for its peak.

#include "media/write/encoder.h"
#include "media/write/ogg_pages.h"

#include <string.h>
#include <vorbis/vorbisenc.h>

enum { MAX_RATE = 200000, HEADER_COUNT = 3 };

/// Zeroed, it may be cleared.
typedef struct {
  vorbis_info info;
  vorbis_comment comment;
  vorbis_dsp_state dsp;
  vorbis_block block;
} Codec;

typedef struct {
  const EncoderSetup* setup;
  Codec analysis; ///< The codec's thread has it.
  Codec synthesis;
  int64_t packets_played;
  OggPages pages;
} VorbisEncoder;

static bool start_synthesis(Codec* codec, ogg_packet headers[HEADER_COUNT]) {
  vorbis_info_init(&codec->info);
  for (size_t i = 0; i < HEADER_COUNT; ++i) {
    if (vorbis_synthesis_headerin(&codec->info, &codec->comment, &headers[i]) != 0) {
      return false;
    }
  }
  return vorbis_synthesis_init(&codec->dsp, &codec->info) == 0 &&
         vorbis_block_init(&codec->dsp, &codec->block) == 0;
}

static bool write_headers(VorbisEncoder* encoder, const ogg_packet headers[HEADER_COUNT],
                          Error* error) {
  bool is_written = true;
  for (size_t i = 0; is_written && i < HEADER_COUNT; ++i) {
    Buffer header = {0};
    if (i == 1) {
      buffer_put_text(&header, "\3vorbis");
      buffer_put(&header, encoder->setup->metadata.head);
      buffer_put_text(&header, "\1"); // The framing bit.
    } else {
      buffer_put(&header, (Span){headers[i].packet, (size_t)headers[i].bytes});
    }
    is_written = ogg_pages_put_header(&encoder->pages, &header, error);
  }
  return is_written;
}

static bool compress(void* state, const void* const* channels, uint32_t frames, Error* error) {
  (void)error;
  VorbisEncoder* const encoder = state;
  Codec* const codec = &encoder->analysis;
  float** const room = vorbis_analysis_buffer(&codec->dsp, (int)frames);
  for (int c = 0; c < codec->info.channels; ++c) {
    memcpy(room[c], channels[c], frames * sizeof(float));
  }
  vorbis_analysis_wrote(&codec->dsp, (int)frames);
  while (vorbis_analysis_blockout(&codec->dsp, &codec->block) == 1) {
    vorbis_analysis(&codec->block, NULL);
    vorbis_bitrate_addblock(&codec->block);
    ogg_packet packet;
    while (vorbis_bitrate_flushpacket(&codec->dsp, &packet) == 1) {
      codec_stage_put(encoder->setup->stage, (Span){packet.packet, (size_t)packet.bytes},
                      packet.granulepos, packet.e_o_s != 0);
    }
  }
  return true;
}

static bool play(VorbisEncoder* encoder, ogg_packet* packet, Error* error) {
  Codec* const codec = &encoder->synthesis;
  if (vorbis_synthesis(&codec->block, packet) != 0 ||
      vorbis_synthesis_blockin(&codec->dsp, &codec->block) != 0) {
    return error_fail(error, "the Vorbis encoder made audio that does not decode");
  }
  float** channels = NULL;
  const int frames = vorbis_synthesis_pcmout(&codec->dsp, &channels);
  if (frames > 0) {
    playback_add(encoder->setup->playback, (const float* const*)channels, (size_t)frames);
    vorbis_synthesis_read(&codec->dsp, frames);
  }
  return true;
}

static bool emit(void* state, Packet packet, Error* error) {
  VorbisEncoder* const encoder = state;
  ogg_packet framed = ogg_packet_of(packet);
  framed.packetno = HEADER_COUNT + encoder->packets_played++; // A jump would be taken for a loss.
  return ogg_pages_put(&encoder->pages, &framed, error) && play(encoder, &framed, error);
}

/// A bit rate to keep raises the quality to one that usually takes as much, and is then a floor.
static bool choose_mode(vorbis_info* info, const EncoderSetup* setup) {
  static const double channel_kilobits[] = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 250};
  const AudioShape shape = setup->shape;
  const long kilobits = (setup->min_bit_rate + 999) / 1000;
  double quality = setup->quality;
  while (quality < FORMAT_MAX_QUALITY &&
         shape.channels * encoder_setting(channel_kilobits, quality) < (double)kilobits) {
    quality += 1.0;
  }
  struct ovectl_ratemanage2_arg limits = {.management_active = 1,
                                          .bitrate_limit_min_kbps = kilobits,
                                          .bitrate_limit_reservoir_bits = 100 * kilobits,
                                          .bitrate_average_damping = 1.5};
  // The coupled mode of 5.1 codes the LFE so roughly that its level is off by a decibel or two.
  int is_coupled = 0;
  return vorbis_encode_setup_vbr(info, shape.channels, shape.rate,
                                 (float)(quality / FORMAT_MAX_QUALITY)) == 0 &&
         (shape.channels <= 2 || vorbis_encode_ctl(info, OV_ECTL_COUPLING_SET, &is_coupled) == 0) &&
         (kilobits == 0 || vorbis_encode_ctl(info, OV_ECTL_RATEMANAGE2_SET, &limits) == 0) &&
         vorbis_encode_setup_init(info) == 0;
}

static bool open_vorbis(void* state, const EncoderSetup* setup, Error* error) {
  VorbisEncoder* const encoder = state;
  Codec* const codec = &encoder->analysis;
  const AudioShape shape = setup->shape;
  encoder->setup = setup;
  vorbis_info_init(&codec->info);
  if (shape.rate > MAX_RATE || !choose_mode(&codec->info, setup)) {
    return error_usage(error, "ogg holds rates up to %d Hz, not %u; use -r 48000, or flac",
                       MAX_RATE, shape.rate);
  }
  ogg_packet headers[HEADER_COUNT];
  if (vorbis_analysis_init(&codec->dsp, &codec->info) != 0 ||
      vorbis_block_init(&codec->dsp, &codec->block) != 0 ||
      vorbis_analysis_headerout(&codec->dsp, &codec->comment, &headers[0], &headers[1],
                                &headers[2]) != 0 ||
      !start_synthesis(&encoder->synthesis, headers)) {
    return error_fail(error, "cannot start the Vorbis encoder");
  }
  return ogg_pages_open(&encoder->pages, setup->sink, error) &&
         write_headers(encoder, headers, error);
}

static void clear(Codec* codec) {
  vorbis_block_clear(&codec->block);
  vorbis_dsp_clear(&codec->dsp);
  vorbis_comment_clear(&codec->comment);
  vorbis_info_clear(&codec->info);
}

static void close_vorbis(void* state) {
  VorbisEncoder* const encoder = state;
  clear(&encoder->analysis);
  clear(&encoder->synthesis);
  ogg_pages_close(&encoder->pages);
}

const Encoder vorbis_encoder = {sizeof(VorbisEncoder), open_vorbis, compress, emit, NULL, NULL,
                                close_vorbis};

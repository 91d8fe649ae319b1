// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Ogg Vorbis, by libvorbis.

#include "media/write/ogg_pages.h"

#include <string.h>
#include <vorbis/vorbisenc.h>

enum { MAX_RATE = 200000, HEADER_COUNT = 3 };

typedef struct {
  OggPages pages;
  vorbis_info info; ///< The codec's thread has it, and the rest.
  vorbis_comment comment;
  vorbis_dsp_state dsp;
  vorbis_block block;
} VorbisEncoder;

static bool write_headers(VorbisEncoder* encoder, const ogg_packet headers[HEADER_COUNT],
                          Error* error) {
  bool is_written = true;
  for (size_t i = 0; is_written && i < HEADER_COUNT; ++i) {
    Buffer header = {0};
    if (i == 1) {
      buffer_put_text(&header, "\3vorbis");
      buffer_put(&header, encoder->pages.setup->metadata.head);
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
  float** const room = vorbis_analysis_buffer(&encoder->dsp, (int)frames);
  for (int c = 0; c < encoder->info.channels; ++c) {
    memcpy(room[c], channels[c], frames * sizeof(float));
  }
  vorbis_analysis_wrote(&encoder->dsp, (int)frames);
  while (vorbis_analysis_blockout(&encoder->dsp, &encoder->block) == 1) {
    vorbis_analysis(&encoder->block, NULL);
    vorbis_bitrate_addblock(&encoder->block);
    ogg_packet packet;
    while (vorbis_bitrate_flushpacket(&encoder->dsp, &packet) == 1) {
      codec_stage_put(encoder->pages.setup->stage, (Span){packet.packet, (size_t)packet.bytes},
                      packet.granulepos, packet.e_o_s != 0);
    }
  }
  return true;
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
  const AudioShape shape = setup->shape;
  vorbis_info_init(&encoder->info);
  if (shape.rate > MAX_RATE || !choose_mode(&encoder->info, setup)) {
    return error_usage(error, "ogg holds rates up to %d Hz, not %u; use -r 48000, or flac",
                       MAX_RATE, shape.rate);
  }
  ogg_packet headers[HEADER_COUNT];
  if (vorbis_analysis_init(&encoder->dsp, &encoder->info) != 0 ||
      vorbis_block_init(&encoder->dsp, &encoder->block) != 0 ||
      vorbis_analysis_headerout(&encoder->dsp, &encoder->comment, &headers[0], &headers[1],
                                &headers[2]) != 0) {
    return error_fail(error, "cannot start the Vorbis encoder");
  }
  return ogg_pages_open(&encoder->pages, setup, &ogg_vorbis, error) &&
         write_headers(encoder, headers, error);
}

static void close_vorbis(void* state) {
  VorbisEncoder* const encoder = state;
  vorbis_block_clear(&encoder->block);
  vorbis_dsp_clear(&encoder->dsp);
  vorbis_comment_clear(&encoder->comment);
  vorbis_info_clear(&encoder->info);
  ogg_pages_close(&encoder->pages);
}

const Encoder vorbis_encoder = {
    sizeof(VorbisEncoder), open_vorbis, compress, ogg_pages_emit, NULL, NULL, close_vorbis};

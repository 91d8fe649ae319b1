// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// MP3 at a variable bit rate, by LAME. Its first frame holds the delay and the padding, which make
// it gapless, and is written last. libmpg123 decodes the frames again for their peak.

#include "media/read/codecs/mpeg_decoder.h"
#include "media/read/framing/mpeg_frame.h"
#include "media/write/encoder.h"

#include <lame/lame.h>
#include <pthread.h>

/// LAME's own bound on what one call gives.
enum { MAX_BYTES = CHUNK_FRAMES * 5 / 4 + 7200, DECODED_SAMPLES = 2 * 1152 };

/// LAME's -V for each quality.
static const double lame_levels[] = {9, 8, 6.5, 5, 4, 3, 2, 1.5, 1, 0.5, 0};

/// LAME fills shared tables whenever an encoder is set up.
static pthread_mutex_t setting_up = PTHREAD_MUTEX_INITIALIZER;

typedef struct {
  const EncoderSetup* setup;
  lame_t lame; ///< The codec's thread has it, and the next.
  uint8_t bytes[MAX_BYTES];
  mpg123_handle* decoder;
} Mp3Encoder;

/// Past what the default quality takes, a floor under its frames would only pad them.
static void keep_bit_rate(lame_t lame, AudioShape shape, uint32_t bit_rate) {
  const int version = shape.rate >= 32000 ? 1 : shape.rate >= 16000 ? 0 : 2;
  int kilobits = 0;
  for (int i = 1; i < 15 && kilobits * 1010 < (int)bit_rate; ++i) {
    kilobits = lame_get_bitrate(version, i) > 0 ? lame_get_bitrate(version, i) : kilobits;
  }
  lame_set_VBR(lame, kilobits > 96 * (int)shape.channels ? vbr_off : vbr_default);
  lame_set_brate(lame, kilobits);
  lame_set_VBR_min_bitrate_kbps(lame, kilobits);
  lame_set_VBR_hard_min(lame, 1);
}

static bool start_lame(Mp3Encoder* encoder) {
  const AudioShape shape = encoder->setup->shape;
  lame_t lame = lame_init();
  encoder->lame = lame;
  if (!lame) {
    return false;
  }
  lame_set_num_channels(lame, (int)shape.channels);
  lame_set_in_samplerate(lame, (int)shape.rate);
  lame_set_out_samplerate(lame, (int)shape.rate);
  lame_set_VBR(lame, vbr_default);
  lame_set_VBR_quality(lame, (float)encoder_setting(lame_levels, encoder->setup->quality));
  if (encoder->setup->min_bit_rate > 0) {
    keep_bit_rate(lame, shape, encoder->setup->min_bit_rate);
  }
  lame_set_write_id3tag_automatic(lame, 0);
  lame_set_bWriteVbrTag(lame, sink_can_rewrite(encoder->setup->sink));
  return lame_init_params(lame) == 0;
}

static bool compress(void* state, const void* const* channels, uint32_t frames, Error* error) {
  Mp3Encoder* const encoder = state;
  const int size = frames > 0
                       ? lame_encode_buffer_ieee_float(encoder->lame, channels[0],
                                                       channels[encoder->setup->shape.channels - 1],
                                                       (int)frames, encoder->bytes, MAX_BYTES)
                       : lame_encode_flush(encoder->lame, encoder->bytes, MAX_BYTES);
  if (size > 0) {
    codec_stage_put(encoder->setup->stage, (Span){encoder->bytes, (size_t)size}, 0, false);
  }
  return size >= 0 || error_fail(error, "cannot encode mp3: LAME's error %d", size);
}

static bool emit(void* state, Packet packet, Error* error) {
  const Mp3Encoder* const encoder = state;
  sink_write(encoder->setup->sink, packet.bytes, packet.size);
  int status = mpg123_feed(encoder->decoder, packet.bytes, packet.size);
  while (status == MPG123_OK || status == MPG123_NEW_FORMAT) {
    float samples[DECODED_SAMPLES];
    size_t got = 0;
    status = mpg123_read(encoder->decoder, (unsigned char*)samples, sizeof(samples), &got);
    playback_add(encoder->setup->playback, samples,
                 got / sizeof(float) / encoder->setup->shape.channels);
  }
  return status == MPG123_NEED_MORE ||
         error_fail(error, "the MP3 encoder made audio that does not decode: %s",
                    mpg123_strerror(encoder->decoder));
}

static bool open_mp3(void* state, const EncoderSetup* setup, Error* error) {
  Mp3Encoder* const encoder = state;
  encoder->setup = setup;
  if (!sink_can_rewrite(setup->sink) && setup->shape.frames != FRAMES_UNKNOWN &&
      !sink_hold_back(setup->sink, error)) {
    return false;
  }
  pthread_mutex_lock(&setting_up);
  encoder->decoder = mpeg_decoder_new(setup->shape.rate, setup->shape.channels, 0);
  const bool has_started = encoder->decoder && start_lame(encoder);
  pthread_mutex_unlock(&setting_up);
  if (!has_started) {
    return error_fail(error, "cannot start the MP3 encoder at %u Hz", setup->shape.rate);
  }
  // Until it is filled in, the first frame decodes as silence.
  const int first_frame = lame_get_bWriteVbrTag(encoder->lame) * lame_get_framesize(encoder->lame);
  const int delay = first_frame + lame_get_encoder_delay(encoder->lame) + MPEG_DECODER_DELAY;
  setup->playback->frames_to_skip = (uint64_t)delay;
  sink_write(setup->sink, setup->metadata.head.bytes, setup->metadata.head.size);
  return true;
}

static bool finish_mp3(void* state, Error* error) {
  Mp3Encoder* const encoder = state;
  const EncoderSetup* const setup = encoder->setup;
  (void)error;
  sink_write(setup->sink, setup->metadata.tail.bytes, setup->metadata.tail.size);
  sink_seek(setup->sink, setup->metadata.head.size);
  sink_write(setup->sink, encoder->bytes,
             lame_get_lametag_frame(encoder->lame, encoder->bytes, MAX_BYTES));
  return true;
}

static void close_mp3(void* state) {
  Mp3Encoder* const encoder = state;
  if (encoder->lame) {
    lame_close(encoder->lame);
  }
  mpg123_delete(encoder->decoder);
}

const Encoder mp3_encoder = {sizeof(Mp3Encoder), open_mp3, compress, emit,
                             finish_mp3,         NULL,     close_mp3};

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each library's own loop, with nothing around it.

#include "bare_codecs.h"

#include "check.h"
#include "pool.h"
#include "song_file.h"
#include "timing.h"

#include <FLAC/stream_encoder.h>
#include <lame/lame.h>
#include <math.h>
#include <opus.h>
#include <soxr.h>
#include <string.h>
#include <vorbis/vorbisenc.h>

/// A packet of Opus, and near enough to the command's chunks.
enum { BLOCK = 960, MAX_BYTES = 16384 };

/// Takes a block from `frame` on.
typedef void Step(void* codec, const void* audio, size_t frame);

static double time_loops(Step* step, void* codec, const void* audio, size_t frames, int loops) {
  const double start = clock_ns(CLOCK_THREAD_CPUTIME_ID);
  for (int loop = 0; loop < loops; ++loop) {
    for (size_t frame = 0; frame + BLOCK <= frames; frame += BLOCK) {
      step(codec, audio, frame);
    }
  }
  return 1e-9 * (clock_ns(CLOCK_THREAD_CPUTIME_ID) - start);
}

static FLAC__StreamEncoderWriteStatus discard(const FLAC__StreamEncoder* flac,
                                              const FLAC__byte* bytes, size_t size, uint32_t frames,
                                              uint32_t number, void* context) {
  (void)flac, (void)bytes, (void)size, (void)frames, (void)number, (void)context;
  return FLAC__STREAM_ENCODER_WRITE_STATUS_OK;
}

static void step_flac(void* flac, const void* audio, size_t frame) {
  const int32_t* const* const sides = audio;
  const int32_t* const block[] = {sides[0] + frame, sides[1] + frame};
  assert_true(FLAC__stream_encoder_process(flac, block, BLOCK));
}

double bare_flac(Sound clip, int loops) {
  int32_t* const sides[] = {pool_array(clip.frames, sizeof(int32_t)),
                            pool_array(clip.frames, sizeof(int32_t))};
  for (size_t i = 0; i < clip.frames; ++i) {
    sides[0][i] = (int32_t)lrintf(32768.0f * clip.left[i]);
    sides[1][i] = (int32_t)lrintf(32768.0f * clip.right[i]);
  }
  FLAC__StreamEncoder* const flac = FLAC__stream_encoder_new();
  FLAC__stream_encoder_set_sample_rate(flac, BARE_RATE);
  FLAC__stream_encoder_set_compression_level(flac, 5);
  assert_int_equal(FLAC__stream_encoder_init_stream(flac, discard, NULL, NULL, NULL, NULL), 0);
  const double seconds = time_loops(step_flac, flac, sides, clip.frames, loops);
  FLAC__stream_encoder_delete(flac);
  return seconds;
}

static void step_mp3(void* lame, const void* audio, size_t frame) {
  const Sound* const clip = audio;
  uint8_t bytes[MAX_BYTES];
  assert_true(lame_encode_buffer_ieee_float(lame, clip->left + frame, clip->right + frame, BLOCK,
                                            bytes, MAX_BYTES) >= 0);
}

double bare_mp3(Sound clip, int loops) {
  lame_t lame = lame_init();
  lame_set_in_samplerate(lame, BARE_RATE);
  lame_set_VBR(lame, vbr_default);
  lame_set_VBR_quality(lame, 2.0f);
  assert_int_equal(lame_init_params(lame), 0);
  const double seconds = time_loops(step_mp3, lame, &clip, clip.frames, loops);
  lame_close(lame);
  return seconds;
}

static void step_vorbis(void* codec, const void* audio, size_t frame) {
  const Sound* const clip = audio;
  vorbis_block* const block = codec;
  float** const room = vorbis_analysis_buffer(block->vd, BLOCK);
  memcpy(room[0], clip->left + frame, BLOCK * sizeof(float));
  memcpy(room[1], clip->right + frame, BLOCK * sizeof(float));
  vorbis_analysis_wrote(block->vd, BLOCK);
  while (vorbis_analysis_blockout(block->vd, block) == 1) {
    ogg_packet packet;
    assert_int_equal(vorbis_analysis(block, &packet), 0);
  }
}

double bare_vorbis(Sound clip, int loops) {
  vorbis_info info;
  vorbis_dsp_state dsp;
  vorbis_block block;
  vorbis_info_init(&info);
  assert_int_equal(vorbis_encode_init_vbr(&info, 2, BARE_RATE, 0.6f), 0);
  vorbis_analysis_init(&dsp, &info);
  vorbis_block_init(&dsp, &block);
  const double seconds = time_loops(step_vorbis, &block, &clip, clip.frames, loops);
  vorbis_block_clear(&block);
  vorbis_dsp_clear(&dsp);
  vorbis_info_clear(&info);
  return seconds;
}

static void step_opus(void* opus, const void* audio, size_t frame) {
  uint8_t bytes[MAX_BYTES];
  assert_true(opus_encode_float(opus, (const float*)audio + 2 * frame, BLOCK, bytes, MAX_BYTES) >
              0);
}

double bare_opus(Sound clip, int loops) {
  OpusEncoder* const opus = opus_encoder_create(BARE_NEW_RATE, 2, OPUS_APPLICATION_AUDIO, NULL);
  opus_encoder_ctl(opus, OPUS_SET_BITRATE_REQUEST, 160000);
  opus_encoder_ctl(opus, OPUS_SET_VBR_CONSTRAINT_REQUEST, 0);
  opus_encoder_ctl(opus, OPUS_SET_COMPLEXITY_REQUEST, 10);
  opus_encoder_ctl(opus, OPUS_SET_SIGNAL_REQUEST, OPUS_SIGNAL_MUSIC);
  const double seconds = time_loops(step_opus, opus, sound_interleaved(clip), clip.frames, loops);
  opus_encoder_destroy(opus);
  return seconds;
}

static void step_resampler(void* soxr, const void* audio, size_t frame) {
  enum { ROOM = 2 * BLOCK };
  float out[2 * ROOM];
  size_t given = 0;
  assert_null(soxr_process(soxr, (const float*)audio + 2 * frame, BLOCK, NULL, out, ROOM, &given));
}

double bare_resampler(Sound clip, int loops) {
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, SOXR_LINEAR_PHASE);
  soxr_t soxr = soxr_create(BARE_RATE, BARE_NEW_RATE, 2, NULL, NULL, &quality, NULL);
  const double seconds =
      time_loops(step_resampler, soxr, sound_interleaved(clip), clip.frames, loops);
  soxr_delete(soxr);
  return seconds;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What turns samples into the bytes of one format. Each writes the headers and the metadata too.

#pragma once

#include "base/audio_shape.h"
#include "base/buffered_sink.h"
#include "media/metadata/pack.h"
#include "media/write/codec_stage.h"
#include "media/write/format.h"
#include "media/write/playback.h"
#include "media/write/quantise.h"

/// It must outlive the encoder, and so must what it points to.
typedef struct {
  Format format;
  AudioShape shape; ///< As it is stored.
  ChannelOrder order;
  uint32_t original_rate;
  double quality;
  uint32_t min_bit_rate;
  CodecStage* stage;
  PackedMetadata metadata;
  Sink* sink;
  Playback* playback; ///< A lossy encoder decodes what it writes, and gives it to this.
} EncoderSetup;

/// Its calls get the same zeroed `state` of `state_bytes`. Failures of the sink are not theirs.
typedef struct {
  size_t state_bytes;
  bool (*open)(void* state, const EncoderSetup* setup, Error* error);
  /// Takes up to a chunk of each channel: floats if the format is lossy, and else words. A codec
  /// calls codec_stage_put(), and is given no frames at the end.
  CodecEncode* encode;
  CodecEmit* emit;                                  ///< NULL for PCM, which writes as it encodes.
  bool (*finish)(void* state, Error* error);        ///< May be NULL, like the next two.
  bool (*update_header)(void* state, Error* error); ///< Has it state the frames so far.
  void (*close)(void* state);                       ///< Is called also if `open` failed.
} Encoder;

extern const Encoder pcm_encoder;
extern const Encoder flac_encoder;
extern const Encoder vorbis_encoder;
extern const Encoder opus_file_encoder;
extern const Encoder mp3_encoder;

const Encoder* encoder_for(Format format);

/// The value at `quality`, on straight lines through one for each whole step.
static inline double encoder_setting(const double steps[FORMAT_MAX_QUALITY + 1], double quality) {
  const size_t below = quality < FORMAT_MAX_QUALITY ? (size_t)quality : FORMAT_MAX_QUALITY - 1;
  return steps[below] + (quality - (double)below) * (steps[below + 1] - steps[below]);
}

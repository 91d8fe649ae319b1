// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Which encoder writes which format.

#include "media/write/encoder.h"

const Encoder* encoder_for(Format format) {
  switch (format) {
  case FORMAT_FLAC:
    return &flac_encoder;
  case FORMAT_OGG:
    return &vorbis_encoder;
  case FORMAT_OPUS:
    return &opus_file_encoder;
  case FORMAT_MP3:
    return &mp3_encoder;
  default:
    return &pcm_encoder;
  }
}

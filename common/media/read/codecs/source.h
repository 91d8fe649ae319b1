// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What an input is, by its content.

#pragma once

#include "media/container/container.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  SOURCE_OTHER, ///< Also MP2, µ-law, all that libsndfile or ffmpeg decodes, and a mix of codecs.
  SOURCE_PCM,   ///< Integers or floats.
  SOURCE_FLAC,
  SOURCE_VORBIS,
  SOURCE_OPUS,
  SOURCE_MP3,
} SourceCodec;

typedef struct {
  Container container; ///< Of the first stream; none if ffmpeg decodes it.
  SourceCodec codec;
  uint32_t bit_rate;      ///< The mean of MPEG audio, Vorbis or Opus in a file, in bit/s; or 0.
  bool has_other_streams; ///< Video, subtitles or more audio tracks, which are not read.
  bool has_doubles;       ///< Samples of 64-bit floats, which cannot be written.
  bool is_ambisonic;      ///< Whether its header says that the channels are B-format.
} ReaderSource;

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The kinds of audio file.

#pragma once

typedef enum {
  CONTAINER_NONE, ///< Raw audio, or a kind that only libsndfile or ffmpeg knows.
  CONTAINER_WAV,  ///< This and the next three are made of chunks.
  CONTAINER_W64,
  CONTAINER_AIFF,
  CONTAINER_CAF,
  CONTAINER_FLAC,
  CONTAINER_OGG,
  CONTAINER_MP3, ///< MPEG audio of any layer. It has no signature, but is known by a run of frames.
  CONTAINER_AU,  ///< It is only read.
} Container;

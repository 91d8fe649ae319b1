// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The kinds of file, as far as their metadata goes.

#pragma once

typedef enum {
  CONTAINER_NONE, ///< Raw audio, or a kind that only ffmpeg knows.
  CONTAINER_WAV,
  CONTAINER_W64,
  CONTAINER_AIFF,
  CONTAINER_CAF,
  CONTAINER_FLAC,
  CONTAINER_OGG,
  CONTAINER_MP3,
} Container;

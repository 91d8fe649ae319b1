// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The rate, channels, depth and length of audio.

#pragma once

#include <stdint.h>

/// Stands for the length of a stream that may never end.
#define FRAMES_UNKNOWN UINT64_MAX

typedef enum { DEPTH_16, DEPTH_24, DEPTH_32, DEPTH_FLOAT } Depth;

/// What a piece of audio is like, apart from its samples.
typedef struct {
  uint32_t rate;
  uint32_t channels;
  Depth depth;
  uint64_t frames; ///< Or FRAMES_UNKNOWN.
  uint32_t layout; ///< A bit for each Speaker of media/speakers.h, or 0 for the usual ones.
} AudioShape;

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A host's buffers, one for each channel.

#pragma once

#include <stdint.h>

enum { AUDIO_MAX_CHANNELS = 8 };

/// Left and right come first. None of the first `channels` is NULL, but they may be unaligned, and
/// any input may be the same buffer as any output. The inputs may hold NaNs and infinities.
typedef struct {
  const float* in[AUDIO_MAX_CHANNELS];
  float* out[AUDIO_MAX_CHANNELS];
  uint32_t channels;
} Audio;

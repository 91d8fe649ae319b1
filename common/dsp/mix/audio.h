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

/// Leaves the other channels unset, as clearing them would slow down short blocks.
static inline Audio audio_stereo(const float* in_left, const float* in_right, float* out_left,
                                 float* out_right) {
  Audio audio;
  audio.in[0] = in_left;
  audio.in[1] = in_right;
  audio.out[0] = out_left;
  audio.out[1] = out_right;
  audio.channels = 2;
  return audio;
}

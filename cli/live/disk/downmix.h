// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Any input's channels as stereo, with the gains of ITU-R BS.775.

#pragma once

#include "media/read/reader.h"

typedef struct {
  uint32_t channels;
  float gains[2][MAX_INPUT_CHANNELS]; ///< Into the left, and into the right.
} Downmix;

/// For more than two channels. It is turned down so far that it cannot clip.
Downmix downmix_for(const Reader* reader);

/// Mixes one side: 0 for the left, or 1.
void downmix_apply(const Downmix* downmix, size_t side, float* const* channels, float* out,
                   size_t frames);

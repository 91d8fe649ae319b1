// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The first taps of a response, applied directly to each frame as it comes. Real-time safe.

#pragma once

#include "dsp/convolver/stage.h"
#include "dsp/mix/audio.h"

typedef struct {
  ALIGNED float input[2][2 * TILE]; ///< The last tile of frames, and the one that is filling
  Filter heard;
  Filter next;
  Ramp fade;                       ///< From the one to the other
  const float* later[SEGMENTS][2]; ///< What each stage adds to the tile that is filling, or NULL
} Head;

/// Takes `count` frames into the tile that is filling, from its frame `first` on, and gives theirs.
DECLARE_KERNEL(void, head_run, Head* head, const Audio* audio, uint32_t first, uint32_t count);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The first taps of a response, applied directly to each frame as it comes. Real-time safe.

#pragma once

#include "dsp/convolver/stage.h"

typedef struct {
  ALIGNED float input[2][2 * TILE]; ///< The last tile of frames, and the one that is filling
  Filter heard;
  Filter next;
  Ramp fade;                       ///< From the one to the other
  const float* later[SEGMENTS][2]; ///< What each stage adds to the tile that is filling, or NULL
} Head;

/// Sets `out[side]` from `first` to before `end`, for those frames of the tile that is filling.
/// It may write the rest of that tile too.
DECLARE_KERNEL(void, head_run, const Head* head, uint32_t first, uint32_t end, float out[2][TILE]);

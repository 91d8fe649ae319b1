// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What holds the peaks past two channels: `limiter_surround` at its defaults, behind a DC filter.

#pragma once

#include "dsp/limiter/limiter.h"
#include "dsp/mastering/dc_filter.h"
#include "engine/block.h"

typedef struct {
  Limiter limiter;
  DcFilter filters[MAX_CHANNELS / 2]; ///< Each takes a pair of channels.
} SurroundLimiter;

/// Returns NULL when out of memory.
SurroundLimiter* surround_limiter_new(uint32_t channels, uint32_t rate, double ceiling_db,
                                      bool removes_dc);

/// Takes NULL.
void surround_limiter_free(SurroundLimiter* self);

/// In place, on up to a chunk.
void surround_limiter_process(SurroundLimiter* self, Block block);

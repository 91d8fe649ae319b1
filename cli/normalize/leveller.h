// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A gain, and after it a limiter if one is asked for, with its latency taken out.

#pragma once

#include "dsp/mastering/mastering.h"
#include "normalize/joins.h"
#include "normalize/surround_limiter.h"

typedef struct {
  double gain_db;
  bool limits;
  double limit_db;
  bool is_masked; ///< The style, for mono and stereo
  bool removes_dc;
  const float* dc;    ///< The source's means, taken off first so that the filter has no step
  uint32_t rate;      ///< Of the output
  const Piece* piece; ///< NULL for a track that is joined to no other
} LevellerSettings;

/// Starts as `{0}`.
typedef struct {
  LevellerSettings settings;
  Renderer* source;
  Mastering* limiter; ///< For mono and stereo. NULL for a plain gain, like the next
  SurroundLimiter* surround;
  Joined joined;
  uint64_t frames_to_skip;
  uint64_t frames_to_give;
  uint32_t frames_to_flush;
  bool has_source_ended;
  float tail[MAX_CHANNELS * CHUNK];
} Leveller;

/// The leveller is to be closed even on failure.
bool leveller_open(Leveller* leveller, Renderer* source, const LevellerSettings* settings,
                   Error* error);

/// As renderer_next().
bool leveller_next(Leveller* leveller, Block* block, Error* error);

void leveller_close(Leveller* leveller);

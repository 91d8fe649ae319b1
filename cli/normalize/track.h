// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One input or chain on its way to one output, and the passes over it that a search asks for.

#pragma once

#include "batch/batch.h"
#include "normalize/joins.h"
#include "normalize/level_sum.h"
#include "normalize/limiter_drive.h"
#include "render/output.h"

/// What the passes of one trial found.
typedef struct {
  LevelSum dry; ///< Before the writer
  LevelSum written;
} Findings;

/// Starts as `{.options = ..., .use = ..., .output = ...}`, with the options of a render.
typedef struct {
  Options options;
  InputUse use;
  Format format;
  ChainLimiter limiter;
  bool limiter_leaks; ///< Whether it has let a peak pass, as when it is switched off
  bool ignores_limiter;
  const Piece* piece; ///< Where it is joined to others. The renderer then keeps the input's rate.
  AudioShape shape;   ///< Of the output
  bool is_analysed;
  bool may_stay; ///< Whether it replaces its input, and nothing but a gain is asked of it
  Figures source;
  float dc[MAX_CHANNELS];
  bool has_dc; ///< Enough to be worth removing before a limiter

  Input input;
  Renderer renderer;
  Output output;
  Figures written;
  double written_lufs; ///< As `written.integrated`, but with a figure for a short clip too
} Track;

/// The first pass: it adds the source's own level to `findings->dry`.
bool track_analyse(Track* track, Job* job, Findings* findings, Error* error);

/// What a trial writes is held back until output_finish().
bool track_try(Track* track, Trial trial, Job* job, Findings* findings, Error* error);

/// The task for this track alone, or for an album like it.
SearchTask track_task(const Track* track, Level source);

/// Discards what was written, and frees all that another trial can get back.
void track_rest(Track* track);

void track_close(Track* track);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One run of a chain over its input, given out in blocks: lined up, mixed down, limited, cut and
// faded.

#pragma once

#include "base/tally.h"
#include "engine/over_limiter.h"
#include "engine/route.h"
#include "render/input.h"
#include "render/plan.h"

/// Starts as `{0}`.
typedef struct {
  Chain chain;
  Plan plan;
  Input* input; ///< NULL without -i.
  const char* output_path;
  OverLimiter* limiter; ///< Or NULL
  Route route;
  Block room;          ///< For one block of MAX_CHANNELS
  uint64_t next_frame; ///< Of the whole piece
  bool has_lost_stereo;
  bool has_taken_sound; ///< Anything but silence, like the next
  bool has_given_sound;
} Renderer;

/// Opens the chain. The renderer is to be closed even on failure.
/// A second call before renderer_clear() does nothing.
bool renderer_open(Renderer* renderer, const Options* options, Error* error);

/// Makes the plan and starts the chain, whose prints then go to standard error.
/// `input` is at its start, or NULL.
bool renderer_start(Renderer* renderer, const Options* options, Format format, Input* input,
                    Error* error);

/// After renderer_start(): has it limit whatever would pass the ceiling.
bool renderer_limit_overs(Renderer* renderer, double ceiling_db, Error* error);

/// Adds what it has limited.
Tally renderer_tally(const Renderer* renderer, Tally written);

/// Gives the output's channels, whose samples the caller may change. No frames means the end.
bool renderer_next(Renderer* renderer, Block* block, Error* error);

/// The frames that it has given out.
static inline uint64_t renderer_done(const Renderer* renderer) {
  return renderer->next_frame - renderer->plan.first_frame;
}

/// As a convolver does that was given no file, or one that it could not read.
static inline bool renderer_has_silenced_input(const Renderer* renderer) {
  return renderer->has_taken_sound && !renderer->has_given_sound;
}

/// Prints what the user may not have meant, and the closing line does not show.
void renderer_print_remarks(const Renderer* renderer, const Options* options);

/// Readies it for another pass, from renderer_open() on.
void renderer_clear(Renderer* renderer);

void renderer_close(Renderer* renderer);

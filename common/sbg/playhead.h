// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays a timeline as a render of it sounds, limiter and ending included, but with no latency and
// from any frame. The voices and the input stay apart. Real-time safe but for init and free.

#pragma once

#include "dsp/limiter/limiter.h"
#include "player.h"

typedef struct {
  SbgPlayer* voices;
  SbgPlayer* input; ///< NULL if the input passes untouched
  Limiter* limiter; ///< NULL unless the voices can pass full scale
  int64_t frame;    ///< The next to be rendered. There is silence before 0
  int64_t end;      ///< And from here on
  uint32_t rate;
  bool running; ///< If not, there is silence too
} SbgPlayhead;

/// `length_s` is 0 for no end. Call sbg_playhead_free() even if this fails.
bool sbg_playhead_init(SbgPlayhead* playhead, const SbgTimeline* timeline, double length_s,
                       bool limits);
void sbg_playhead_free(SbgPlayhead* playhead);

/// Runs from `frame`. With a limiter, this costs as much as playing a second.
void sbg_playhead_locate(SbgPlayhead* playhead, int64_t frame);

/// Writes up to a chunk of the voices to `sound`, and treats `input` in place as mix/ says.
void sbg_playhead_render(SbgPlayhead* playhead, float* const sound[2], float* const input[2],
                         uint32_t frames);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The phase of the LFO that all notes share, free or in beats. Real-time safe.

#pragma once

#include "dsp/base/transport.h"

/// Its phase at frame n is origin + n step.
typedef struct {
  uint64_t origin;
  uint64_t step;
} Lfo;

typedef struct {
  double hz;
  double beats; ///< The period, in place of `hz`, or 0
} LfoPace;

/// Sets the pace from frame `now` on, at which the timeline stands. In beats, the phase is that of
/// a rolling transport. Otherwise it goes on from where it is, unless it `restarts` as if it had
/// run from the start of the timeline. Returns whether that has changed anything.
bool lfo_set(Lfo* lfo, LfoPace pace, const Timeline* timeline, uint64_t now, bool restarts);

static inline uint32_t lfo_phase(const Lfo* lfo, uint64_t frame) {
  return (uint32_t)((lfo->origin + frame * lfo->step) >> 32U);
}

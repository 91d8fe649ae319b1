// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A performer's run from start to fade-out, whichever server asks for the samples.

#pragma once

#include "live/performer.h"

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  const Performer* performer;
  uint64_t position;
  uint64_t end;
  uint64_t fade_frames;
  float peak; ///< Of all the output so far.
  float left[PERFORMER_MAX_FRAMES];
  float right[PERFORMER_MAX_FRAMES];

  atomic_bool is_stopping;    ///< Any thread sets this to begin the fade-out.
  atomic_uint latency_frames; ///< Any thread may read this.
} Performance;

void performance_init(Performance* performance, const Performer* performer, uint32_t rate);

/// Turns up to PERFORMER_MAX_FRAMES of `left` and `right` from input into output, which is silent
/// after the end. Real-time safe.
void performance_run(Performance* performance, uint32_t frames);

/// For the thread that runs it.
bool performance_is_over(const Performance* performance);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The ring of cues as segments, in each of which every voice moves along one straight line.

#pragma once

#include "sequence.h"

/// A cue's hold, then the two halves of the transition out of it. Any of them may take no time.
enum { SBG_SEGMENTS_PER_CUE = 3 };

/// One slot through one segment. Both ends are of one kind.
typedef struct {
  SbgVoice from;
  SbgVoice to;
  double rung_s; ///< How long a bell has rung when the segment starts
} SbgStroke;

/// Gives each transition its time, and applies -V. Call once, after the last cue is added and
/// before the rest.
void sbg_schedule_plan(SbgSequence* sequence);

/// When segment `index` starts, counted from the first cue. Indices run on round the ring, a day
/// each time. Real-time safe.
int64_t sbg_schedule_start_ms(const SbgSequence* sequence, uint64_t index);

/// What `slot` does in segment `index`. Real-time safe.
SbgStroke sbg_schedule_stroke(const SbgSequence* sequence, uint64_t index, size_t slot);

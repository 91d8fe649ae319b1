// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A sequence laid out in frames, with an index from which any moment is found at the same cost.
//
// Frames count from the first cue, a day before playback starts. That lead lets playback start
// inside the transition from the last cue to the first.

#pragma once

#include "track.h"

typedef struct SbgCheckpoint SbgCheckpoint;

/// It never changes, so any number of players and threads can share it.
typedef struct {
  const SbgSequence* sequence;
  double rate;
  uint64_t origin; ///< The frame at which playback starts

  uint64_t first_segment; ///< The one that holds the origin, and with which each lap begins
  uint64_t first_frame;   ///< Its start
  uint64_t lap_frames;    ///< Once round the ring

  SbgCheckpoint* checkpoints; ///< For two laps, from which all later ones follow
  size_t checkpoint_count;
  uint64_t lap_phases[SBG_SLOTS][2]; ///< What each phasor gains in each lap after the first
} SbgTimeline;

/// A segment that takes time, and what every slot does in it.
typedef struct {
  SbgTrack tracks[SBG_SLOTS];
  uint64_t segment;
  uint64_t next_segment;
  uint64_t start;
  uint64_t frames;
} SbgCursor;

/// Playback starts at the time of day `start_ms`. `sequence` must outlive the timeline, and `rate`
/// lie from SBG_MIN_RATE to SBG_MAX_RATE. Returns NULL if memory runs out.
SbgTimeline* sbg_timeline_new(const SbgSequence* sequence, uint32_t rate, int64_t start_ms);

void sbg_timeline_free(SbgTimeline* timeline);

/// Sets the cursor as if it had come to `frame` from the origin. Real-time safe.
void sbg_timeline_locate(const SbgTimeline* timeline, SbgCursor* cursor, uint64_t frame);

/// Moves the cursor on, segment by segment, until it holds `frame`. Real-time safe.
void sbg_timeline_follow(const SbgTimeline* timeline, SbgCursor* cursor, uint64_t frame);

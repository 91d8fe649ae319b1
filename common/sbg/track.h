// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// One slot of the player, which carries a voice's phase and level from segment to segment.
// Any part of a segment can be rendered without what comes before it. All is real-time safe.

#pragma once

#include "schedule.h"
#include "sound.h"

/// Starts as `{0}`.
typedef struct {
  SbgStroke stroke;
  uint64_t frames;    ///< The length of the segment
  Phasor phasors[2];  ///< At its start
  double entry_level; ///< The level at which the last segment left off
  bool ends;          ///< The next segment does not carry the voice on
} SbgTrack;

/// Moves on to a segment of `frames`, in which the slot does `stroke`, and after which `next`.
void sbg_track_enter(SbgTrack* track, const SbgStroke* stroke, const SbgStroke* next,
                     uint64_t frames, double rate);

/// Makes playback begin `offset` frames into the segment: with no fade, and at phase zero.
void sbg_track_begin_at(SbgTrack* track, uint64_t offset, double rate);

/// The voice as it is `offset` frames into the segment.
SbgVoice sbg_track_voice(const SbgTrack* track, uint64_t offset, double rate);

/// Adds 1 to CHUNK frames, from `offset` frames into the segment. Where the level would jump at an
/// end of the segment, it ramps over the frames of the call that touches that end.
void sbg_track_render(const SbgTrack* track, SbgStudio* studio, uint64_t offset, uint32_t frames,
                      SbgBus* bus);

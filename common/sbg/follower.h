// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays a piece on a host's transport, or freely. A locate is a jump to the very samples of playing
// through; every other change is a cross-fade. Real-time safe.

#pragma once

#include "dsp/base/transport.h"
#include "piece.h"

typedef struct {
  double offset_s;
  bool sync;
} SbgFollowerSettings;

/// A change moves to another playhead, and the old one fades out. Further changes wait for that.
/// Zeroed but for `rate` and `path`, it has no piece.
typedef struct {
  double rate;
  CpuPath path;
  SbgFollowerSettings settings;

  SbgPiece* piece;       ///< Or NULL, like the two after it
  SbgPlayhead* playhead; ///< One of the piece's
  SbgPlayhead* old_playhead;
  Ramp old_share;
  bool change_due;
  bool heard; ///< Whether anything has been rendered since the start or the last locate

  Timeline timeline;  ///< With the frame that is next to be rendered
  int64_t free_frame; ///< The same, while there is no transport to follow
} SbgFollower;

void sbg_follower_start(SbgFollower* follower, const SbgFollowerSettings* settings);
void sbg_follower_set(SbgFollower* follower, const SbgFollowerSettings* settings);

/// Does nothing while it follows a transport.
void sbg_follower_restart(SbgFollower* follower);

/// Takes news of the next frame to be rendered.
void sbg_follower_follow(SbgFollower* follower, const Timeline* timeline);

/// The frames that the present cross-fade still takes.
static inline uint32_t sbg_follower_fade_left(const SbgFollower* follower) {
  return follower->old_share.frames_left;
}

/// Call with no fade left, just before rendering. The piece before is in use until there is none
/// left again. Running freely, the new one plays from its start. `piece` may be NULL.
void sbg_follower_load(SbgFollower* follower, SbgPiece* piece);

/// As sbg_playhead_render().
void sbg_follower_render(SbgFollower* follower, float* const sound[2], float* const input[2],
                         uint32_t frames);

/// Where it is in the piece.
int64_t sbg_follower_frame(const SbgFollower* follower);

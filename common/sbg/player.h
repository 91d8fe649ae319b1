// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays a sequence. Each sample depends on its frame number alone: not on how the blocks are cut,
// nor on whether the player ran or jumped there.

#pragma once

#include "timeline.h"

typedef struct SbgPlayer SbgPlayer;

/// A player at frame 0 of playback, or NULL if memory runs out. It plays the voices of the given
/// `kinds`, such as SBG_ALL_KINDS. `timeline` must outlive it.
SbgPlayer* sbg_player_new(const SbgTimeline* timeline, unsigned kinds);

void sbg_player_free(SbgPlayer* player);

/// Jumps to `frame`, at a cost that does not grow with it. Real-time safe.
void sbg_player_seek(SbgPlayer* player, uint64_t frame);

/// Treats the input as the mix voices say, and adds the others, in place. Real-time safe.
void sbg_player_process(SbgPlayer* player, float* left, float* right, uint32_t frames);

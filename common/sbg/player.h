// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Plays a sequence. Each sample depends on its frame number alone: not on how the blocks are cut,
// nor on whether the player ran or jumped there.

#pragma once

#include "sequence.h"

typedef struct SbgPlayer SbgPlayer;

/// A player whose frame 0 is the time of day `start_ms`, or NULL if memory runs out.
/// `sequence` must outlive it, and `rate` lie from SBG_MIN_RATE to SBG_MAX_RATE.
SbgPlayer* sbg_player_new(const SbgSequence* sequence, uint32_t rate, int64_t start_ms);

void sbg_player_free(SbgPlayer* player);

/// Jumps to `frame`. The time that this takes grows with the number of cues on the way.
void sbg_player_seek(SbgPlayer* player, uint64_t frame);

/// Scales the input as the mix/ voices say, and adds the others, in place. Real-time safe.
void sbg_player_process(SbgPlayer* player, float* left, float* right, uint32_t frames);

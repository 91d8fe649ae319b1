// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The text of a sequence made ready to play in a host: from its first time line or its -T, as a
// render starts, to the end that its options set, if they do.

#pragma once

#include "playhead.h"

/// It must not move once it is read.
typedef struct {
  SbgSequence sequence;
  SbgTimeline* timeline;
  SbgPlayhead playheads[2]; ///< One can fade out while the other plays from somewhere else
  double shown_s;           ///< Its length; with no end, the time to its last line; or a minute
  SbgCursor cursor;         ///< For sbg_piece_reading()
} SbgPiece;

/// A moment of a piece, for meters and pictures.
typedef struct {
  double carrier_hz; ///< Of the first slot that holds a tone, like the next; 0 if none does
  double beat_hz;
  double level; ///< The sum over its own voices
} SbgReading;

/// `piece` starts zeroed. Call sbg_piece_free() even if this fails. Not real-time safe.
bool sbg_piece_read(SbgPiece* piece, const void* bytes, size_t size, uint32_t rate,
                    SbgReport report);
void sbg_piece_free(SbgPiece* piece);

/// Real-time safe.
SbgReading sbg_piece_reading(SbgPiece* piece, int64_t frame);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads SBaGen's files and tone specs for the command: to name their faults, to learn what they ask
// of a render, and to pack them for the plugin `sequence`, which plays them.

#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "sbg/packet.h"

/// Starts as `{0}`, and is to be freed even after a failure.
typedef struct {
  const char* name; ///< For messages
  SbgPacketHeader header;
  Buffer packet; ///< It begins with room for the header.
  SbgSequence sequence;
} Score;

/// One steady tone set, from a run of adjacent specs.
bool score_read_specs(Score* score, const char* const* words, size_t count, Error* error);

/// One sequence, from the first `*count` of a run of adjacent files: those that hold only options
/// and definitions, and the one after them. The paths must outlive the score.
bool score_read_files(Score* score, const char* const* paths, size_t* count, bool follows_clock,
                      Error* error);

bool score_read_text(Score* score, const char* name, const char* text, size_t size, Error* error);

/// In seconds, or 0 if it has no end.
double score_length_s(const Score* score, bool live);

void score_free(Score* score);

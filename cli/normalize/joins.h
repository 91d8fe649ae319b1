// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A track as a part of its album: with the audio before and after it, and resampled with that. A
// limiter and a resampler then meet a join in the state that they would have in one long file.

#pragma once

#include "media/resampler.h"
#include "render/renderer.h"

enum { JOIN_BLOCK_FRAMES = 1024 };

/// A track in a run of tracks with one rate and one layout. A run lies in one array.
typedef struct {
  const char* path;
  uint32_t rate;
  uint64_t first; ///< In the run, and at its own rate like the next two
  uint64_t end;
  uint64_t run_end;
} Piece;

/// Where a frame of the run falls at another rate.
static inline uint64_t piece_frame_at(const Piece* piece, uint64_t frame, uint32_t rate) {
  return (frame * rate + piece->rate / 2) / piece->rate;
}

static inline uint64_t piece_frames_at(const Piece* piece, uint32_t rate) {
  return piece_frame_at(piece, piece->end, rate) - piece_frame_at(piece, piece->first, rate);
}

/// Starts as `{0}`.
typedef struct {
  Renderer* renderer;
  const Piece* own;
  const Piece* piece; ///< The one being read
  Reader* neighbour;
  uint64_t position; ///< In the run, like the next
  uint64_t end;
  Resampler* resampler;
  uint64_t frames_before; ///< Given before the track's own
  uint64_t frames_left;
  float input[MAX_CHANNELS * JOIN_BLOCK_FRAMES];
  float output[MAX_CHANNELS * JOIN_BLOCK_FRAMES];
} Joined;

/// `renderer` gives the piece at its own rate. It is to be closed even on failure.
bool joined_open(Joined* joined, Renderer* renderer, const Piece* own, uint32_t rate,
                 bool is_limited, Error* error);

/// As renderer_next().
bool joined_next(Joined* joined, Block* block, Error* error);

void joined_close(Joined* joined);

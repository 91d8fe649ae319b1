// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a lossy stream or recording, which cannot be written twice, from decoding past full scale.
//
// A second encoder runs a little ahead of the real one, and its output is only measured. Until that
// passes full scale, the real one gets the very same blocks. Then the level is turned down in time,
// and stays down, so that the guard adds no distortion and no pumping.

#pragma once

#include "engine/block.h"
#include "media/write/writer.h"

typedef struct StreamGuard StreamGuard;

/// `setup` is that of the real writer.
StreamGuard* stream_guard_new(const WriterSetup* setup, size_t block_frames, Error* error);

/// Whether it takes a block next. If not, it gives one.
bool stream_guard_needs_input(const StreamGuard* guard);

/// All but the first block and the last must be of `block_frames`. An empty one ends the audio.
bool stream_guard_push(StreamGuard* guard, Block block, Error* error);

/// The block for the real writer, which lasts until the next push. It is empty at the end.
Block stream_guard_pop(StreamGuard* guard);

/// Says how far the level came down, if it did. Takes NULL, like the next.
void stream_guard_print_remarks(const StreamGuard* guard);

void stream_guard_free(StreamGuard* guard);

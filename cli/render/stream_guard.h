// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Keeps a lossy stream, which cannot be written twice, from decoding past full scale.
//
// A second encoder runs a second ahead of the real one, and its output is only measured. Until that
// passes full scale, the real one gets the very same blocks. Then the level is turned down in time,
// and stays down, so that the guard adds no distortion and no pumping.

#pragma once

#include "media/write/writer.h"
#include "render/renderer.h"

typedef struct StreamGuard StreamGuard;

/// `source` has been started, and `setup` is that of the real writer.
StreamGuard* stream_guard_new(Renderer* source, const WriterSetup* setup, Error* error);

/// As renderer_next().
bool stream_guard_next(StreamGuard* guard, Block* block, Error* error);

/// The gain so far: 0 or less.
double stream_guard_gain_db(const StreamGuard* guard);

/// Takes NULL.
void stream_guard_free(StreamGuard* guard);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Repeats an input for ever, at its own length and with no click at the seam. An input that loops
// cleanly as it is passes bit for bit. Not real-time safe.

#pragma once

#include "media/read/reader.h"

typedef struct Looper Looper;

/// `reader` is at its start and must outlive the looper. Open it at its own rate: the loop is
/// resampled to `rate` as one stream, so the seam stays whole. Unless it `is_file`, it is read
/// once.
Looper* looper_new(Reader* reader, bool is_file, uint32_t rate, Error* error);

/// Fills `count` arrays, as reader_read() does, but always to their ends. Fails for an empty input.
bool looper_read(Looper* self, float* const* channels, uint32_t count, size_t frames, Error* error);

/// Takes NULL.
void looper_free(Looper* self);

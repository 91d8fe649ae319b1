// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Audio out, to a file that appears whole or not at all, or straight to a pipe or a device.

#pragma once

#include "base/audio_shape.h"
#include "base/error.h"
#include "base/tally.h"
#include "metadata/tags.h"
#include "write/format.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Writer Writer;

/// Opens `path`, or standard output for "-". A known length in `shape` is a promise.
/// `tags` may be NULL.
/// `first_frame` is the place in a full render at which this one starts, for the dither.
Writer* writer_open(const char* path, Format format, AudioShape shape, const Tags* tags,
                    uint64_t first_frame, Error* error);

/// Takes blocks of any length. A mono file takes `left` alone.
bool writer_write(Writer* writer, const float* left, const float* right, size_t frames,
                  Error* error);

/// Whether the reader of a pipe has left. That is no failure: stop, and say nothing.
bool writer_is_unheard(const Writer* writer);

/// Completes the file and puts it in place.
bool writer_finish(Writer* writer, Error* error);

/// What was written; complete after writer_finish().
Tally writer_tally(const Writer* writer);

/// Without writer_finish() before it, this leaves the path as it was. Accepts NULL.
void writer_close(Writer* writer);

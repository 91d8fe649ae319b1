// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Bytes on their way to an atomic file, in large writes. The first failure sticks, and later writes
// are dropped, so an encoder need not check each one.

#pragma once

#include "base/atomic_file.h"
#include "base/buffer.h"
#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Sink Sink;

/// Opens `path`, which must outlive the sink, or standard output for "-".
Sink* sink_open(const char* path, Error* error);

/// Likewise, but nothing reaches `path` before sink_commit(). Nor is a named pipe opened till then.
Sink* sink_open_held(const char* path, Error* error);

/// Whether bytes can be written over. Where they cannot, as in a pipe, the first version stands.
bool sink_can_rewrite(const Sink* sink);

/// Holds everything back in a temporary file until sink_commit(), so that it can be written over.
bool sink_hold_back(Sink* sink, Error* error);

void sink_write(Sink* sink, const void* bytes, size_t size);

/// Writes and frees `buffer`. Fails if that had run out of memory.
bool sink_write_buffer(Sink* sink, Buffer* buffer, Error* error);

/// `position` is at most the size so far.
void sink_seek(Sink* sink, uint64_t position);

uint64_t sink_size(const Sink* sink);

/// The file behind it.
AtomicFile* sink_file(Sink* sink);

/// Whether the reader of a pipe has left, which does not count as a failure.
bool sink_is_unheard(const Sink* sink);

/// Reports the first failure, if there was one.
bool sink_check(const Sink* sink, Error* error);

/// Ends the writing. A file then waits for its commit with no buffer and no descriptor.
bool sink_seal(Sink* sink, Error* error);

/// Seals them, and puts all of the files in place or none. It passes over any that is NULL.
bool sinks_commit(Sink* const* sinks, size_t count, Error* error);

static inline bool sink_commit(Sink* sink, Error* error) {
  return sinks_commit(&sink, 1, error);
}

/// Without sink_commit() before it, this leaves the path as it was. Accepts NULL.
void sink_close(Sink* sink);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Passes the newest of a series of values from one thread to another, with no lock and no wait.
// The values lie in an array of three. Each side holds one, and swaps it for the spare.

#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
  unsigned writing; ///< The writer's index
  unsigned reading; ///< The reader's
  atomic_uint spare;
} TripleBuffer;

enum { TRIPLE_BUFFER_UNREAD = 4 }; // A flag beside the spare's index

static inline void triple_buffer_init(TripleBuffer* buffer) {
  buffer->reading = 0;
  buffer->writing = 1;
  atomic_init(&buffer->spare, 2);
}

static inline void triple_buffer_publish(TripleBuffer* buffer) {
  buffer->writing = atomic_exchange(&buffer->spare, buffer->writing | TRIPLE_BUFFER_UNREAD) %
                    TRIPLE_BUFFER_UNREAD;
}

/// Returns whether `reading` has moved to a new value.
static inline bool triple_buffer_update(TripleBuffer* buffer) {
  if (!(atomic_load(&buffer->spare) & TRIPLE_BUFFER_UNREAD)) {
    return false;
  }
  buffer->reading = atomic_exchange(&buffer->spare, buffer->reading) % TRIPLE_BUFFER_UNREAD;
  return true;
}

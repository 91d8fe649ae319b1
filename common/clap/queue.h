// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Counts messages from one thread to another, with no lock and no wait. They lie in an array of
// QUEUE_SLOTS beside it.

#pragma once

#include <stdatomic.h>
#include <stdbool.h>

enum { QUEUE_SLOTS = 128 };

typedef struct {
  atomic_uint pushed;
  atomic_uint popped;
} SlotQueue;

static inline unsigned queue_length(const SlotQueue* queue) {
  return queue->pushed - queue->popped;
}

/// For the writer: the slot to fill, unless all are full.
static inline bool queue_back(const SlotQueue* queue, unsigned* slot) {
  *slot = queue->pushed % QUEUE_SLOTS;
  return queue_length(queue) < QUEUE_SLOTS;
}

static inline void queue_push(SlotQueue* queue) {
  ++queue->pushed;
}

/// For the reader: the oldest slot, unless all are empty.
static inline bool queue_front(const SlotQueue* queue, unsigned* slot) {
  *slot = queue->popped % QUEUE_SLOTS;
  return queue_length(queue) > 0;
}

static inline void queue_pop(SlotQueue* queue) {
  ++queue->popped;
}

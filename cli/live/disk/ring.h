// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// A lock-free queue of equal slots, from one thread to one other. Each side works in the slot
// itself, so nothing is copied. All but ring_init() and ring_free() is real-time safe.

#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  char* slots;
  size_t slot_bytes;
  size_t capacity; ///< A power of two, so that the counts may wrap.
  atomic_size_t pushed;
  atomic_size_t popped;
} Ring;

/// Makes room for at least `slot_count` zeroed slots. Returns false when out of memory.
bool ring_init(Ring* ring, size_t slot_count, size_t slot_bytes);

/// Also takes one that is all zeros.
void ring_free(Ring* ring);

/// How many slots have been pushed and not yet popped.
size_t ring_count(const Ring* ring);

/// For the producer: the slot to fill, which stays the same until it is pushed. NULL if the ring is
/// full.
void* ring_back(Ring* ring);
void ring_push(Ring* ring);

/// For the consumer: the oldest slot, which stays the same until it is popped. NULL if the ring is
/// empty.
void* ring_front(Ring* ring);
void ring_pop(Ring* ring);

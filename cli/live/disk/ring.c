// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each count has one writer. Its release hands a slot over, and the other side's acquire takes it.

#include "live/disk/ring.h"

#include "dsp/base/memory.h"

bool ring_init(Ring* ring, size_t slot_count, size_t slot_bytes) {
  *ring = (Ring){.slot_bytes = slot_bytes, .capacity = 1};
  while (ring->capacity < slot_count) {
    ring->capacity *= 2;
  }
  ring->slots = memory_new(ring->capacity * slot_bytes);
  return ring->slots != NULL;
}

void ring_free(Ring* ring) {
  memory_free(ring->slots);
}

size_t ring_count(const Ring* ring) {
  return atomic_load_explicit(&ring->pushed, memory_order_acquire) -
         atomic_load_explicit(&ring->popped, memory_order_acquire);
}

static void* slot_at(Ring* ring, const atomic_size_t* count) {
  const size_t index = atomic_load_explicit(count, memory_order_relaxed) & (ring->capacity - 1);
  return ring->slots + index * ring->slot_bytes;
}

void* ring_back(Ring* ring) {
  return ring_count(ring) < ring->capacity ? slot_at(ring, &ring->pushed) : NULL;
}

void ring_push(Ring* ring) {
  atomic_fetch_add_explicit(&ring->pushed, 1, memory_order_release);
}

void* ring_front(Ring* ring) {
  return ring_count(ring) > 0 ? slot_at(ring, &ring->popped) : NULL;
}

void ring_pop(Ring* ring) {
  atomic_fetch_add_explicit(&ring->popped, 1, memory_order_release);
}

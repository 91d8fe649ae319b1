// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Memory for the audio thread to use later.

#pragma once

#include "dsp/base/frames.h"
#include "platform/heap.h"

#include <stdlib.h>
#include <string.h>

/// Zeroed, aligned to a cache line, and already touched, so that its first use is no page fault.
/// Returns NULL if there is none. Not real-time safe.
static inline void* memory_new(size_t bytes) {
  const size_t whole_lines = (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
  void* const memory = heap_aligned_new(CACHE_LINE, whole_lines);
  return memory ? memset(memory, 0, whole_lines) : NULL;
}

/// Takes NULL. On Windows, free() cannot stand in for this, nor this for free().
static inline void memory_free(void* memory) {
  heap_aligned_free(memory);
}

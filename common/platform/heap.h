// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Where the systems' heaps differ. Not real-time safe.

#pragma once

#include <stdlib.h>

#ifdef _WIN32

#  include <malloc.h>

static inline void* heap_aligned_new(size_t alignment, size_t bytes) {
  return _aligned_malloc(bytes, alignment);
}

static inline void heap_aligned_free(void* memory) {
  _aligned_free(memory);
}

/// The host may have another C library, with a heap of its own, so what it allocated stays.
static inline void heap_free_foreign(void* memory) {
  (void)memory;
}

#else

/// `bytes` is a multiple of `alignment`.
static inline void* heap_aligned_new(size_t alignment, size_t bytes) {
  return aligned_alloc(alignment, bytes);
}

static inline void heap_aligned_free(void* memory) {
  free(memory);
}

/// For memory that the host took from malloc().
static inline void heap_free_foreign(void* memory) {
  free(memory);
}

#endif

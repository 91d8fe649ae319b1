// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Hints to the cache. A long response's tiles come from main memory, in runs that are too short for
// a CPU to foresee. The places need not exist.

#pragma once

#include "dsp/fourier/fft.h"

#include <stddef.h>

static inline void prefetch(const void* from, size_t bytes_ahead) {
  __builtin_prefetch(
      (const void*)((uintptr_t)from + bytes_ahead)); // NOLINT(performance-no-int-to-ptr)
}

static inline void prefetch_tile(const Tile* from, size_t tiles_ahead) {
  for (size_t byte = 0; byte < sizeof(Tile); byte += CACHE_LINE) {
    prefetch(from, tiles_ahead * sizeof(Tile) + byte);
  }
}

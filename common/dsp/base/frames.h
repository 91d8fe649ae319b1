// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// The lengths that the DSP works in.

#pragma once

#include <stdalign.h>
#include <stdint.h>

enum {
  /// Sources render whole grains on a grid of their own. So their kernels have no ragged ends, and
  /// their samples do not depend on how a host cuts its blocks.
  GRAIN = 32,

  /// The most frames in one call. A chunk's scratch buffers stay in the first-level cache.
  CHUNK = 256,

  CACHE_LINE = 64,
};

/// For buffers that kernels sweep: no vector then straddles two cache lines.
#define ALIGNED alignas(CACHE_LINE)

static inline uint32_t min_u32(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

static inline uint32_t max_u32(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static inline uint32_t round_up(uint32_t frames, uint32_t multiple) {
  return (frames + multiple - 1) / multiple * multiple;
}

static inline uint32_t frames_in(double seconds, double rate) {
  return (uint32_t)(seconds * rate + 0.5); // NOLINT(bugprone-incorrect-roundings): never negative
}

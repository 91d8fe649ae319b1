// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Arrays that grow one item at a time, and keep no record of their capacity.

#pragma once

#include "report.h"

#include <stdlib.h>

/// Returns `items` with room for one more than `count`. On failure, reports it and returns NULL,
/// and `items` stays valid.
static inline void* sbg_grow(void* items, size_t count, size_t item_size, const SbgReport* report) {
  const bool full = (count & (count - 1)) == 0; // Capacities are powers of two
  void* const grown = full ? realloc(items, (count ? 2 * count : 1) * item_size) : items;
  if (!grown) {
    sbg_say(report, SBG_ERROR, "out of memory");
  }
  return grown;
}

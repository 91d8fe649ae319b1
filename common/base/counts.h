// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Numbers of things.

#pragma once

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/// As much of `count`, which may be that of a whole stream, as `limit` has room for.
static inline size_t at_most(uint64_t count, size_t limit) {
  return count < limit ? (size_t)count : limit;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Many small allocations that are freed together.

#pragma once

#include <stdbool.h>
#include <stddef.h>

/// Starts as `{0}`.
typedef struct Arena {
  struct ArenaBlock* newest;
  bool exhausted; ///< Whether any allocation has failed.
} Arena;

/// Returns zeroed memory, also for a count of 0, or NULL.
void* arena_array(Arena* arena, size_t count, size_t size);

/// Returns a copy of `text`, or "" when out of memory.
const char* arena_text(Arena* arena, const char* text);

void arena_free(Arena* arena);

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Each allocation is a block of its own, on a list.

#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct ArenaBlock {
  struct ArenaBlock* older;
  max_align_t data[];
} ArenaBlock;

void* arena_array(Arena* arena, size_t count, size_t size) {
  const bool fits = count <= (SIZE_MAX - sizeof(ArenaBlock)) / size;
  ArenaBlock* const block = fits ? calloc(1, sizeof(ArenaBlock) + count * size) : NULL;
  if (!block) {
    arena->exhausted = true;
    return NULL;
  }
  block->older = arena->newest;
  arena->newest = block;
  return block->data;
}

const char* arena_text(Arena* arena, const char* text) {
  const size_t size = strlen(text) + 1;
  char* const copy = arena_array(arena, size, 1);
  return copy ? memcpy(copy, text, size) : "";
}

void arena_free(Arena* arena) {
  while (arena->newest) {
    ArenaBlock* const block = arena->newest;
    arena->newest = block->older;
    free(block);
  }
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "pool.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_THINGS = 1 << 14, ALIGNMENT = 64 };

static struct {
  void* thing;
  void (*release)(void*);
} kept[MAX_THINGS];

static size_t kept_count;

void* pool_keep(void* thing, void (*release)(void*)) {
  if (!thing || kept_count == MAX_THINGS) {
    abort();
  }
  kept[kept_count].thing = thing;
  kept[kept_count++].release = release;
  return thing;
}

void* pool_array(size_t count, size_t size) {
  const size_t bytes = count ? count * size : 1;
#ifdef _WIN32
  void* const memory = pool_keep(_aligned_malloc(bytes, ALIGNMENT), _aligned_free);
#else
  void* memory = NULL;
  pool_keep(posix_memalign(&memory, ALIGNMENT, bytes) == 0 ? memory : NULL, free);
#endif
  return memset(memory, 0, bytes);
}

size_t pool_mark(void) {
  return kept_count;
}

void pool_unwind(const size_t* mark) {
  while (kept_count > *mark) {
    --kept_count;
    kept[kept_count].release(kept[kept_count].thing);
  }
}

int pool_teardown(void** state) {
  (void)state;
  pool_unwind(&(const size_t){0});
  return 0;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "pool.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_THINGS = 1 << 14, ALIGNMENT = 64 };

static struct {
  void* thing;
  void (*release)(void*);
} kept[MOST_THINGS];

static size_t kept_count;

void* pool_keep(void* thing, void (*release)(void*)) {
  if (!thing || kept_count == MOST_THINGS) {
    abort();
  }
  kept[kept_count].thing = thing;
  kept[kept_count++].release = release;
  return thing;
}

void* pool_array(size_t count, size_t size) {
  void* memory = NULL;
  if (posix_memalign(&memory, ALIGNMENT, count ? count * size : 1) != 0) {
    abort();
  }
  return memset(pool_keep(memory, free), 0, count * size);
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

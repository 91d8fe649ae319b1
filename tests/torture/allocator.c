// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// This file is built without sanitizers, since they allocate before they are ready to check.

#include "allocator.h"

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

// The real allocator is the sanitizer's if there is one, and otherwise glibc's.
#define UNDERLYING(result, name, ...)                                                              \
  result name(__VA_ARGS__);                                                                        \
  result sanitizer_##name(__VA_ARGS__) __asm__("__interceptor_" #name) __attribute__((weak));      \
  result glibc_##name(__VA_ARGS__) __asm__("__libc_" #name)
#define REAL(name) (sanitizer_##name ? sanitizer_##name : glibc_##name)

UNDERLYING(void*, malloc, size_t bytes);
UNDERLYING(void*, calloc, size_t count, size_t bytes);
UNDERLYING(void*, realloc, void* block, size_t bytes);
UNDERLYING(void*, memalign, size_t alignment, size_t bytes);
UNDERLYING(void, free, void* block);
void* aligned_alloc(size_t alignment, size_t bytes);
int posix_memalign(void** block, size_t alignment, size_t bytes);

static _Thread_local AllocationCounts counts;

AllocationCounts* allocator_counts(void) {
  return &counts;
}

static bool grant(bool is_new_block) {
  ++counts.calls;
  if (++counts.requests == counts.fail_number) {
    errno = ENOMEM;
    return false;
  }
  counts.blocks += is_new_block;
  return true;
}

void* malloc(size_t bytes) {
  return grant(true) ? REAL(malloc)(bytes) : NULL;
}

void* calloc(size_t count, size_t bytes) {
  return grant(true) ? REAL(calloc)(count, bytes) : NULL;
}

void* realloc(void* block, size_t bytes) {
  return grant(!block) ? REAL(realloc)(block, bytes) : NULL;
}

void* memalign(size_t alignment, size_t bytes) {
  return grant(true) ? REAL(memalign)(alignment, bytes) : NULL;
}

void* aligned_alloc(size_t alignment, size_t bytes) {
  return memalign(alignment, bytes);
}

int posix_memalign(void** block, size_t alignment, size_t bytes) {
  *block = memalign(alignment, bytes);
  return *block ? 0 : ENOMEM;
}

void free(void* block) {
  ++counts.calls;
  counts.blocks -= block != NULL;
  REAL(free)(block);
}

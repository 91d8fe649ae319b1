// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What a test makes is freed for it: at the end of a POOL_SCOPE, or else of the test. One thread.

#pragma once

#include <stddef.h>

/// Returns `thing`, which is later handed to `release`. Aborts if it is NULL.
void* pool_keep(void* thing, void (*release)(void*));

/// Zeroed memory, aligned for any vector.
void* pool_array(size_t count, size_t size);

size_t pool_mark(void);
void pool_unwind(const size_t* mark);
int pool_teardown(void** state);

#define POOL_PASTE(a, b) a##b
#define POOL_NAME(line) POOL_PASTE(pool_scope_, line)

/// Frees, when the enclosing block ends, all that was made after this line.
#define POOL_SCOPE                                                                                 \
  const size_t POOL_NAME(__LINE__) __attribute__((cleanup(pool_unwind), unused)) = pool_mark()

/// Lists a test that uses the pool.
#define POOLED(name) cmocka_unit_test_teardown(name, pool_teardown)

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// An empty working folder for each test, and small files in it.

#pragma once

#include "check.h"

#include <stdbool.h>

/// In place of cmocka_unit_test(). The test may use the pool.
#define scratch_test(name) cmocka_unit_test_setup_teardown(name, scratch_enter, scratch_leave)

int scratch_enter(void** state);
int scratch_leave(void** state);

/// The absolute path of the folder.
const char* scratch_folder(void);

/// How many entries the folder has, hidden ones too.
size_t scratch_entries(void);

typedef struct {
  char* bytes; ///< With a terminator after `size` of them. The caller frees it.
  size_t size;
} Contents;

/// A file that is not there reads as empty.
Contents scratch_read(const char* path);

void scratch_write(const char* path, const void* bytes, size_t size);

bool scratch_has_text(const char* path, const char* text);

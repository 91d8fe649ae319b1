// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Reads a file into one allocation.

#include "base/small_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void* small_file_read(const char* path, size_t limit, size_t* size, Error* error) {
  FILE* const file = fopen(path, "rb");
  void* bytes = file ? malloc(limit + 1) : NULL;
  *size = bytes ? fread(bytes, 1, limit + 1, file) : 0;
  if (!bytes || ferror(file)) {
    error_fail(error, "cannot read '%s': %s", path, strerror(errno));
    free(bytes);
    bytes = NULL;
  }
  if (file) {
    fclose(file);
  }
  return bytes;
}

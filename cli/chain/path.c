// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins and splits paths, without looking at the files.

#include "chain/path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char* path_join(const char* folder, size_t length, const char* name, Arena* arena,
                      Error* error) {
  const size_t size = length + strlen(name) + sizeof("/");
  char* const path = arena_array(arena, size, 1);
  if (!path) {
    error_no_memory(error);
    return NULL;
  }
  snprintf(path, size, "%.*s/%s", (int)length, folder, name);
  return path;
}

const char* path_extension(const char* path) {
  const char* const dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot : path + strlen(path);
}

const char* path_beside(const char* path, const char* chain_file, Arena* arena, Error* error) {
  const char* const home = strncmp(path, "~/", 2) == 0 ? getenv("HOME") : NULL;
  if (home) {
    return path_join(home, strlen(home), path + 2, arena, error);
  }
  const char* const slash = chain_file ? strrchr(chain_file, '/') : NULL;
  return slash && path[0] != '/'
             ? path_join(chain_file, (size_t)(slash - chain_file), path, arena, error)
             : path;
}

const char* path_absolute(const char* path, Arena* arena, Error* error) {
  if (path[0] == '/') {
    return path;
  }
  char folder[PATH_MAX];
  if (!getcwd(folder, sizeof(folder))) {
    error_fail(error, "cannot find the working folder: %s", strerror(errno));
    return NULL;
  }
  return path_join(folder, strlen(folder), path, arena, error);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "lv2/files/origin.h"

#include <stdlib.h>
#include <sys/stat.h>

#ifdef _WIN32 // Where hosts copy files, and make no links
#  define realpath(path, resolved) _fullpath(resolved, path, 0)
#  define lstat stat
#endif

char* file_origin(const char* path) {
  return realpath(path, NULL);
}

bool file_origin_is_better(const char* origin, const char* path) {
  struct stat facts;
  return stat(path, &facts) != 0 && (stat(origin, &facts) == 0 || lstat(path, &facts) == 0);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Joins names, and reads links.

#include "base/file_name.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

bool file_name_beside(char path[PATH_MAX], const char* neighbour, const char* name) {
  const char* const slash = strrchr(neighbour, '/');
  const size_t folder_size = slash && name[0] != '/' ? (size_t)(slash - neighbour) + 1 : 0;
  const size_t name_size = strlen(name) + 1;
  if (folder_size + name_size > PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  memmove(path, neighbour, folder_size);
  memcpy(path + folder_size, name, name_size);
  return true;
}

bool file_name_follow_links(char target[PATH_MAX], const char* path) {
  bool fits = file_name_beside(target, "", path);
  for (int links = 0; fits && links < MAX_LINKS; ++links) {
    char content[PATH_MAX] = {0};
    if (readlink(target, content, sizeof(content) - 1) < 0) {
      return true;
    }
    fits = file_name_beside(target, target, content);
  }
  errno = fits ? ELOOP : ENAMETOOLONG;
  return false;
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "render/seed.h"

#include "base/file_identity.h"
#include "base/file_name.h"
#include "base/hash.h"
#include "media/write/format.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

static char* last_part(char* path) {
  char* const slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

uint32_t seed_of_output(const char* path) {
  const FileIdentity file = file_identify(path, STDOUT_FILENO);
  if (!*path || (file.exists && !file.is_regular) ||
      file_is_same(file, file_identify("-", STDOUT_FILENO))) {
    return 0;
  }
  char resolved[PATH_MAX];
  // Not realpath(), which fails on the first run, while the file is not yet there.
  if (!file_name_follow_links(resolved, path)) {
    return 0; // The output cannot be opened either.
  }
  char* const name = last_part(resolved);
  char* const dot = strrchr(name, '.');
  if (dot && format_choose(dot + 1, name, &(Format){0}, &(Error){0})) {
    *dot = '\0';
  }
  // A last mix takes take1 and take2 far apart, as a chain counts on from each.
  const uint32_t hash = (uint32_t)hash_bytes(name, strlen(name));
  return (hash ^ hash >> 15U) * 2654435761U;
}

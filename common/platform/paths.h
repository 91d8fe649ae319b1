// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Files by their paths, which are UTF-8 on Windows too. Not real-time safe.

#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef enum {
  PATH_TO_NOTHING, ///< Or to a place that may not be looked at
  PATH_TO_BROKEN_LINK,
  PATH_TO_FILE,
  PATH_TO_FOLDER,
  PATH_TO_DEVICE, ///< Or to a pipe or a socket
} PathTarget;

static inline bool path_target_exists(PathTarget target) {
  return target != PATH_TO_NOTHING && target != PATH_TO_BROKEN_LINK;
}

/// Follows links.
PathTarget path_target(const char* path);

/// Whether it is a symbolic link that names its target from the root. Always false on Windows.
bool path_is_absolute_link(const char* path);

/// Opens a file to read its bytes, or returns NULL and sets errno.
FILE* path_open(const char* path);

/// The absolute path with no links in it, or NULL if nothing is there. The caller frees it.
char* path_resolve(const char* path);

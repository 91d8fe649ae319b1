// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/files/origin.h"

#include "platform/paths.h"

char* file_origin(const char* path) {
  return path_resolve(path);
}

bool file_origin_is_better(const char* origin, const char* path) {
  const PathTarget target = path_target(path);
  return target == PATH_TO_BROKEN_LINK ||
         (target == PATH_TO_NOTHING && path_target_exists(path_target(origin)));
}

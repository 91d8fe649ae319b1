// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "plugin/files/origin.h"

#include "platform/paths.h"

#include <string.h>

char* file_origin(const char* path) {
  return path_resolve(path);
}

static bool have_one_name(const char* a, const char* b) {
  const char* const name_a = strrchr(a, '/');
  const char* const name_b = strrchr(b, '/');
  return name_a && name_b && strcmp(name_a, name_b) == 0;
}

bool file_origin_is_better(const char* origin, const char* path) {
  const PathTarget target = path_target(path);
  const bool is_doubtful =
      target == PATH_TO_NOTHING || (path_is_absolute_link(path) && have_one_name(path, origin));
  return target == PATH_TO_BROKEN_LINK || (is_doubtful && path_target_exists(path_target(origin)));
}

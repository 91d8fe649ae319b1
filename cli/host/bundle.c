// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

#include "host/bundle.h"

#include "platform/command.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool exists(const char* folder, const char* name) {
  char path[PATH_MAX];
  return snprintf(path, sizeof(path), "%s/%s", folder, name) < PATH_MAX && access(path, F_OK) == 0;
}

static bool try_folder(char path[PATH_MAX], const char* base, const char* lv2dir) {
  return snprintf(path, PATH_MAX, "%s%s/oscillade.lv2/", base, lv2dir) < PATH_MAX &&
         exists(path, "manifest.ttl");
}

/// Drops the last name of an absolute path. The root is the empty string.
static bool go_up(char* path) {
  char* const slash = strrchr(path, '/');
  if (slash) {
    *slash = '\0';
  }
  return slash != NULL;
}

static bool try_build_tree(char path[PATH_MAX]) {
  char folder[PATH_MAX];
  if (!platform_executable(folder)) {
    return false;
  }
  while (go_up(folder)) {
    if (exists(folder, "meson-info")) {
      return try_folder(path, folder, "/lv2");
    }
  }
  return false;
}

/// Takes the way that leads from BINDIR to LV2DIR, but starts at the executable.
static bool try_installation(char path[PATH_MAX]) {
  char folder[PATH_MAX];
  if (!platform_executable(folder)) {
    return false;
  }
  go_up(folder);
  const char* const lv2dir = OSCILLADE_LV2DIR;
  char shared[] = OSCILLADE_BINDIR;
  while (strncmp(lv2dir, shared, strlen(shared)) != 0 || lv2dir[strlen(shared)] != '/') {
    go_up(shared);
    go_up(folder);
  }
  return try_folder(path, folder, lv2dir + strlen(shared));
}

bool bundle_locate(char path[PATH_MAX]) {
  return try_build_tree(path) || try_installation(path) || try_folder(path, "", OSCILLADE_LV2DIR);
}

// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether two names lead to one file, and whether it has changed.

#pragma once

#include <stdbool.h>
#include <sys/types.h>
#include <time.h>

typedef struct {
  bool exists;
  bool is_regular;
  bool is_folder;
  dev_t device;
  ino_t inode;
  off_t size;
  struct timespec changed; ///< Of the inode, which moves even where a tagger keeps the file's time.
} FileIdentity;

bool file_names_standard_output(const char* path);

/// Follows links. "-" stands for the open file `standard_fd`.
FileIdentity file_identify(const char* path, int standard_fd);

static inline bool file_is_same(FileIdentity a, FileIdentity b) {
  return a.exists && b.exists && a.device == b.device && a.inode == b.inode;
}

/// Whether two looks at one name found the same: no file, or one that nobody has touched between.
bool file_is_unchanged(FileIdentity before, FileIdentity after);

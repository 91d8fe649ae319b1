// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// Whether two names lead to one file.

#pragma once

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
  bool exists;
  bool is_regular;
  bool is_folder;
  dev_t device;
  ino_t inode;
  off_t size;
} FileIdentity;

/// Follows links. "-" stands for the open file `standard_fd`.
FileIdentity file_identify(const char* path, int standard_fd);

static inline bool file_is_same(FileIdentity a, FileIdentity b) {
  return a.exists && b.exists && a.device == b.device && a.inode == b.inode;
}

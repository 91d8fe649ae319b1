// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What stat() tells of a file.

#include "base/file_identity.h"

#include <string.h>
#include <sys/stat.h>

FileIdentity file_identify(const char* path, int standard_fd) {
  struct stat status;
  if ((strcmp(path, "-") == 0 ? fstat(standard_fd, &status) : stat(path, &status)) != 0) {
    return (FileIdentity){0};
  }
  return (FileIdentity){.exists = true,
                        .is_regular = S_ISREG(status.st_mode),
                        .is_folder = S_ISDIR(status.st_mode),
                        .device = status.st_dev,
                        .inode = status.st_ino,
                        .size = status.st_size};
}

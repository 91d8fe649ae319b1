// Copyright 2026 The Oscillade authors
// SPDX-License-Identifier: ISC

// What stat() tells of a file.

#include "base/file_identity.h"

#include <string.h>
#include <sys/stat.h>

#ifdef __APPLE__
#  define st_ctim st_ctimespec
#endif

bool file_names_standard_output(const char* path) {
  return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
         strcmp(path, "/dev/fd/1") == 0 || strcmp(path, "/proc/self/fd/1") == 0;
}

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
                        .size = status.st_size,
                        .changed = status.st_ctim};
}

bool file_is_unchanged(FileIdentity before, FileIdentity after) {
  return before.exists == after.exists && before.device == after.device &&
         before.inode == after.inode && before.size == after.size &&
         before.changed.tv_sec == after.changed.tv_sec &&
         before.changed.tv_nsec == after.changed.tv_nsec;
}
